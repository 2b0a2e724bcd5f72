"""Settings for both ways to run. With no environment at all, NextDue runs embedded."""

import secrets
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from csp.constants import NONE, SELF
from django.http.request import split_domain_port

from portal import environment
from portal.datadir import data_dir, secret_key

django_stubs_ext.monkeypatch()
env = environ.Env()

DATA_DIR = data_dir()
SECRET_KEY = environment.strong_key(env.str("NEXTDUE_SECRET_KEY", "") or secret_key(DATA_DIR))
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.hosts()]
REDIS_URL = environment.url("REDIS_URL", ["redis", "rediss"])

INSTALLED_APPS = [
    "dispatchboard",
    "staffing",
    "portal",
    "portal.accounts",
    "portal.api",
    "portal.journal",
    "portal.notices",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_htmx",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "portal.health.HealthMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "portal.accounts.sessions.ReadableSessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "portal.accounts.sessions.SignInRequiredMiddleware",
    "portal.accounts.sessions.RenewSessionMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "portal.accounts.two_step.middleware.EnrolFirstMiddleware",
    "staffing.middleware.CountyTimeMiddleware",
]

ROOT_URLCONF = "portal.urls"

# Database

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url_config(env.str("DATABASE_URL"))
    if environment.url("DATABASE_URL", ["postgres", "postgresql", "sqlite"])
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "nextdue.sqlite3"}
}
_options = DATABASES["default"].setdefault("OPTIONS", {})
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    _options.update(
        transaction_mode="IMMEDIATE",
        timeout=20,
        init_command="PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    )
    DATABASES["default"]["CONN_MAX_AGE"] = None  # opening one reads the whole schema
else:
    _options.update(
        # Left to retry by itself, the pool backs off for minutes, and an outage outlasts its cause.
        pool={"min_size": 2, "max_size": 12, "timeout": 5, "reconnect_timeout": 3},
        connect_timeout=5,
        # By this, a restore tells other NextDue processes' connections from its own.
        application_name=f"nextdue {secrets.token_hex(4)}",
    )
    # A host that vanishes closes nothing, and TCP would wait for it for hours. So each end gives
    # up after four seconds with no answer: a request fails, and its write lock is let go.
    _options.setdefault("keepalives_idle", 2)
    _options.setdefault("keepalives_interval", 1)
    _options.setdefault("tcp_user_timeout", 4000)
    _options.setdefault(
        "options", "-c tcp_keepalives_idle=2 -c tcp_keepalives_interval=1 -c tcp_user_timeout=4000"
    )
    DATABASES["default"]["CONN_HEALTH_CHECKS"] = True

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Celery

if REDIS_URL:
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS = {"global_keyprefix": "nextdue:"}
else:
    _queue = str(DATA_DIR / "queue")
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "portal.serving.file_queue:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"data_folder_in": _queue, "data_folder_out": _queue}
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # wait for Redis however long it is away
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False

# Notices

SITE_URL = environment.site_url()
if SITE_URL:
    ALLOWED_HOSTS.append(split_domain_port(urlsplit(SITE_URL).netloc)[0])
SEND_NOTICES = environment.switch("NEXTDUE_SEND_NOTICES", default=True)
TEXT_GATEWAY = env.str("NEXTDUE_TEXT_URL", default="")
DEFAULT_FROM_EMAIL = env.str("NEXTDUE_EMAIL_FROM", default="NextDue <nextdue@localhost>")
EMAIL_HOST = ""  # Django's own default would try a mail server on this machine
if _mail := environment.url("NEXTDUE_EMAIL_URL", ["smtp", "smtp+tls", "smtp+ssl", "smtps"]):
    vars().update(env.email_url_config(_mail))
# Functions that each give more (key, label) pairs. See portal.notices.groups.
NOTICE_GROUPS = ["staffing.queries.station_groups.station_groups"]

# Pages

# A wheel carries the templates and static files inside this package.
_bundled = Path(__file__).parent / "bundled"
_assets = _bundled if _bundled.is_dir() else Path(__file__).parent.parent

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_assets / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "portal.navigation.navigation",
                "staffing.middleware.county_context",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = ["bootstrap5"]
CRISPY_TEMPLATE_PACK = "bootstrap5"

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
STATICFILES_DIRS = [_assets / "static"]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "portal.serving.static_files.Storage"},
}

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],  # Bootstrap draws its ticks and arrows as data URLs
        "base-uri": [NONE],
        "form-action": [SELF],
        "object-src": [NONE],
        "frame-ancestors": [NONE],
    }
}

# Instants are stored in UTC. The county's own zone is in the database.
TIME_ZONE = "UTC"
USE_I18N = False  # the pages are in English only
FORMAT_MODULE_PATH = "portal.formats"

# Sign-in

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 60 * 24 * 60 * 60  # sixty days from the last use
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator", "OPTIONS": options}
    for name, options in (
        ("MinimumLength", {"min_length": 10}),
        ("UserAttributeSimilarity", {"user_attributes": ["username", "name", "email"]}),
        ("CommonPassword", {}),
        ("NumericPassword", {}),
    )
]
ACCOUNT_ADAPTER = "portal.accounts.adapter.AccountAdapter"
ACCOUNT_EMAIL_VERIFICATION = "none"  # an admin types each address
ACCOUNT_FORMS = {
    "login": "portal.accounts.forms.SignInForm",
    "change_password": "portal.accounts.forms.OwnPasswordForm",
}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_LOGOUT_REDIRECT_URL = "account_login"
ACCOUNT_SESSION_REMEMBER = True
# A whole ECC shares one address, so the limits by address are wide. A try that the first limit
# stops does not count against the second. See portal.accounts.adapter for the keys.
ACCOUNT_RATE_LIMITS = {
    "login": "300/m/ip",
    "login_failed": "5/5m/key,100/5m/ip",
    "name_failed": "20/5m/key",
    "reset_password": "3/5m/key,30/5m/ip",
}
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "accounts_recenttries",
        "OPTIONS": {"MAX_ENTRIES": 50_000},  # past it, live counts would be dropped
    }
}
PASSWORD_RESET_TIMEOUT = 60 * 60
MFA_ADAPTER = "portal.accounts.two_step.adapter.EncryptingAdapter"
MFA_TOTP_ISSUER = "NextDue"
MFA_TOTP_TOLERANCE = 1  # a closed network's clock may be half a minute out

OIDC_PROVIDER = environment.oidc_provider()
if OIDC_PROVIDER:
    INSTALLED_APPS += ["allauth.socialaccount", "allauth.socialaccount.providers.openid_connect"]
    SOCIALACCOUNT_ADAPTER = "portal.accounts.oidc.adapter.ProviderAdapter"
    SOCIALACCOUNT_LOGIN_ON_GET = True
    SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": [OIDC_PROVIDER]}}

# Behind a TLS proxy

TRUSTED_PROXIES = environment.proxies()
IS_HTTPS = SITE_URL.startswith("https://")
if IS_HTTPS:
    CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = True
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
    SECURE_REDIRECT_EXEMPT = [r"^healthz"]  # monitors and `serve` ask the process directly

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "portal.log_filters.WithoutSecrets",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "filters": {"refusals": {"()": "portal.log_filters.RefusalsInOneLine"}},
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["refusals"]}
    },
    "root": {"handlers": ["stderr"], "level": "WARNING"},
}

# What higher apps add to the officer's page. See staffing.views.sections.
OFFICER_SECTIONS = [
    "dispatchboard.calls.views.officer.sections",
    "dispatchboard.coverage.views.move_ups.sections",
    "dispatchboard.coverage.views.ahead_officer.sections",
]
OFFICER_WARNINGS = ["dispatchboard.coverage.views.ahead_officer.warnings"]
