"""`{% kept name=value %}...{% endkept %}`: drawn once for each set of values, in each process.

What is inside sees those values and nothing else, so it cannot show one viewer another's page.
Give it plain data, which is equal just when it reads the same: never a model instance.
"""

from functools import cache
from typing import Any

from django import template
from django.template.base import FilterExpression, NodeList, Parser, Token, token_kwargs
from django.urls import reverse

register = template.Library()

_MOST_KEPT = 64


class Kept(template.Node):
    def __init__(self, nodelist: NodeList, given: dict[str, FilterExpression]) -> None:
        self.nodelist, self._given = nodelist, given
        self._drawn: dict[tuple[Any, ...], str] = {}

    def render(self, context: template.Context) -> str:
        values = {name: one.resolve(context) for name, one in self._given.items()}
        key = tuple(values.values())
        if (html := self._drawn.get(key)) is None:
            if len(self._drawn) >= _MOST_KEPT:
                self._drawn.clear()
            html = self._drawn[key] = self.nodelist.render(context.new(values))
        return html


@register.tag
def kept(parser: Parser, token: Token) -> Kept:
    words = token.split_contents()[1:]
    given = token_kwargs(words, parser)
    if words:
        raise template.TemplateSyntaxError(f"`kept` takes name=value, and not {words[0]}.")
    inside = parser.parse(["endkept"])
    parser.delete_first_token()
    return Kept(inside, given)


@register.simple_tag
@cache
def kept_url(name: str) -> str:
    """`{% url %}` for a route with no arguments, worked out once."""
    return reverse(name)
