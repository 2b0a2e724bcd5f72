from django.contrib.auth.forms import BaseUserCreationForm

from portal.accounts.models import User


class NewUserForm(BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username", "name", "email"]
