from django.urls import URLPattern

app_name = "dispatchboard"

urlpatterns: list[URLPattern] = []
