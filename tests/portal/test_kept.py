import pytest
from django.template import Context, Template, TemplateSyntaxError


def test_what_is_kept_follows_the_values_given_and_sees_no_others():
    page = Template(
        "{% load kept %}{% kept role=role %}{{ role }}{{ name }}{% endkept %} {{ name }}"
    )

    def shown(role, name):
        return page.render(Context({"role": role, "name": name}))

    assert shown("<chief>", "first") == "&lt;chief&gt; first"
    assert shown("officer", "second") == "officer second"
    assert shown("<chief>", "third") == "&lt;chief&gt; third"


def test_a_value_with_no_name_is_refused():
    with pytest.raises(TemplateSyntaxError, match="name=value, and not role"):
        Template("{% load kept %}{% kept role %}{% endkept %}")
