"""Finds the names that a file of the library keeps to itself, and replaces them.

It reads the C that the library is written in, without expanding macros. A macro that is
called at file scope must declare nothing private but its first argument.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

TOKEN = re.compile(
    r"""(?P<blank>/\*.*?\*/|//[^\n]*|\\\n|[ \t]+)
      | (?P<newline>\n)
      | (?P<directive>\#[ ]*include[^\n]*|^\#[ ]*[a-z]+)
      | (?P<literal>U?"(?:\\.|[^"\\])*"|U?'(?:\\.|[^'\\])*'|\.?\d(?:[eEpP][+-]|[\w.])*)
      | (?P<name>[A-Za-z_]\w*)
      | (?P<sign>->|\.\.\.|.)""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
PRIVATE = {"static", "typedef", "SD_INLINE"}
ANNOTATIONS = {"__attribute__", "_Alignas"}
OPENING, CLOSING = set("([{"), set(")]}")


@dataclass
class Token:
    kind: str
    text: str
    directive: str = ""  # of the line that it stands in, such as "define"
    is_member: bool = False


@dataclass
class Group:
    """What stands in a pair of brackets. Its text is the opening one."""

    text: str
    items: list["Token | Group"] = field(default_factory=list)


Item = Token | Group


def tokenize(source: str) -> list[Token]:
    tokens, directive, previous = [], "", ""
    for match in TOKEN.finditer(source):
        kind, text = str(match.lastgroup), match[0]
        if kind == "directive":
            directive = re.findall("[a-z]+", text)[0]
        tokens.append(Token(kind, text, directive, previous in (".", "->")))
        if kind == "newline":
            directive = ""
        elif kind != "blank":
            previous = text
    return tokens


def nest(tokens: list[Token]) -> list[Item]:
    groups = [Group("")]
    for token in tokens:
        if token.directive or token.kind in ("blank", "newline"):
            continue
        if token.text in OPENING:
            inner = Group(token.text)
            groups[-1].items.append(inner)
            groups.append(inner)
        elif token.text in CLOSING:
            groups.pop()
        else:
            groups[-1].items.append(token)
    (whole,) = groups
    return whole.items


def split(items: list[Item], separator: str) -> Iterator[list[Item]]:
    ends = [at for at, item in enumerate(items) if item.text == separator]
    for start, end in zip([-1, *ends], [*ends, len(items)], strict=True):
        if end > start + 1:
            yield items[start + 1 : end]


def declarators(declaration: list[Item]) -> Iterator[Token]:
    """The x of `int x[2] = ...`, of `int x(void)` and of `int (*x)(void)`."""
    for part in split(declaration, ","):
        name = None
        for before, item in zip([part[0], *part], part, strict=False):
            if item.text in ANNOTATIONS or before.text in ANNOTATIONS:
                continue
            if isinstance(item, Token) and item.kind == "name":
                name = item
            elif isinstance(item, Group) and is_pointer(item):
                name = next(declarators(item.items))
                break
            elif item.text in ("(", "[", "=", ":"):
                break
            else:
                name = None
        if name:
            yield name


def is_pointer(group: Group) -> bool:
    return group.text == "(" and bool(group.items) and group.items[0].text == "*"


def bodies(items: list[Item]) -> Iterator[tuple[str, str, Group]]:
    """The braces among these items: "struct", "union", "enum" or "", a tag, and the body."""
    for at, item in enumerate(items):
        if isinstance(item, Group) and item.text == "{":
            first, second = ["", "", *(it.text for it in items[max(at - 2, 0) : at])][
                -2:
            ]
            if second in ("struct", "union", "enum"):
                yield second, "", item
            elif first in ("struct", "union", "enum"):
                yield first, second, item
            else:
                yield "", "", item


def mark_members(items: list[Item]) -> None:
    """Members have a space of names to themselves, so they are never replaced."""
    for keyword, _, body in bodies(items):
        if keyword in ("struct", "union"):
            for declaration in split(body.items, ";"):
                for name in declarators(declaration):
                    name.is_member = True
    for item in items:
        if isinstance(item, Group):
            mark_members(item.items)


def tags_and_constants(items: list[Item]) -> Iterator[str]:
    for keyword, tag, body in bodies(items):
        if tag:
            yield tag
        if keyword == "enum":
            yield from (constant[0].text for constant in split(body.items, ","))
        elif keyword:
            yield from tags_and_constants(body.items)


def declarations(items: list[Item], macros: set[str]) -> Iterator[list[Item]]:
    start = 0
    for at, item in enumerate(items):
        ends_function = item.text == "{" and items[at - 1].text == "("
        ends_macro = (
            item.text == "(" and at == start + 1 and items[start].text in macros
        )
        if item.text == ";" or ends_function or ends_macro:
            yield items[start : at + (item.text != ";")]
            start = at + 1


class CFile:
    def __init__(self, source: str) -> None:
        self.tokens = tokenize(source)
        items = nest(self.tokens)
        mark_members(items)
        words = [it for it in self.tokens if it.kind in ("name", "directive")]
        macros = {
            name.text
            for before, name in pairwise(words)
            if before.kind == "directive" and before.directive == "define"
        }
        self.private = macros | set(tags_and_constants(items))
        for declaration in declarations(items, macros):
            match declaration:
                case [Token(text=macro), Group(items=[first, *_])] if macro in macros:
                    self.private.add(first.text)
                case _ if PRIVATE & {item.text for item in declaration}:
                    self.private.update(name.text for name in declarators(declaration))
        names = [it for it in words if it.kind == "name" and not it.is_member]
        self.used = {name.text for name in names}
        self.tested = {
            it.text for it in names if it.directive.startswith(("if", "elif"))
        }
        self.includes = re.findall(r'^#include "(.*)"', source, re.MULTILINE)

    def text(self, new_names: Mapping[str, str]) -> str:
        return "".join(
            new_names.get(it.text, it.text)
            if it.kind == "name" and not it.is_member
            else it.text
            for it in self.tokens
        )
