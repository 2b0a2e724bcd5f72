"""Keep authenticator secrets and recovery seeds encrypted, under a key that no backup holds."""

from base64 import urlsafe_b64encode

from allauth.mfa.adapter import DefaultMFAAdapter
from cryptography.fernet import Fernet, InvalidToken
from django.core.exceptions import PermissionDenied
from django.utils.crypto import salted_hmac


class UnderAnotherKey(PermissionDenied):
    """A refusal, so that every page that needs the secret explains itself and lets nobody in."""


class EncryptingAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    def encrypt(self, text: str) -> str:
        return _cipher().encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return _cipher().decrypt(encrypted_text).decode()
        except InvalidToken:
            raise UnderAnotherKey(
                "NextDue cannot check your codes, because its secret key has changed since you set "
                "up your authenticator app. An admin can clear your device, or run "
                "“nextdue clear_two_step --unreadable” on the server. Then sign in again."
            ) from None


def _cipher() -> Fernet:
    key = salted_hmac("nextdue.two-step", "encryption key", algorithm="sha256").digest()
    return Fernet(urlsafe_b64encode(key))
