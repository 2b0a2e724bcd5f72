from typing import Any

from allauth.account.forms import ChangePasswordForm, LoginForm
from django.contrib.auth.forms import BaseUserCreationForm

from portal.accounts.models import User


class NewUserForm(BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username", "name", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""


class SignInForm(LoginForm):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["login"].label = "Username or email"
        self.fields["login"].widget.attrs = {
            "autocomplete": "username",
            "autocapitalize": "none",
            "autofocus": True,
            "spellcheck": "false",
        }
        del self.fields["password"].widget.attrs["placeholder"]


class OwnPasswordForm(ChangePasswordForm):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.label = field.label.capitalize()
            field.widget.attrs.pop("placeholder", None)
