"""The message keys that the source builds at run time, as far as reading it can tell."""

import ast
from itertools import product

from jinja2 import nodes

ANY = "*"  # a part whose values come from elsewhere
SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ListComp, ast.GeneratorExp, ast.DictComp, ast.SetComp)


def called(node):
    return isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", ""))


def joined(parts):
    return {"".join(choice) for choice in product(*parts)}


class Module:
    """Follows a name to the strings that its own module assigns to it, loops it over or passes for it."""

    def __init__(self, source):
        self.nodes = list(ast.walk(ast.parse(source)))
        self.parents = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}

    def keys(self):
        calls = (node for node in self.nodes if called(node) in ("Message", "Limit", "t") and node.args)
        return {key for call in calls for key in self.values(call.args[0])}

    def values(self, node, seen=()):
        match node:
            case ast.Constant(str(text)):
                return {text}
            case ast.JoinedStr(parts):
                return joined(self.values(part, seen) for part in parts)
            case ast.FormattedValue(value):
                return self.values(value, seen)
            case ast.IfExp(_, one, other):
                return self.values(one, seen) | self.values(other, seen)
            case ast.Name(name) if node not in seen:
                sources = self.sources(name, node)
                return {text for source in sources for text in self.values(source, (*seen, node))} or {ANY}
        return {ANY}

    def sources(self, name, node):
        while node := self.parents.get(node):
            if isinstance(node, SCOPES) and (found := [*self.bound(name, node), *self.passed(name, node)]):
                return found
        return []

    def bound(self, name, scope):
        """Nothing from the comprehensions within the scope, whose names are their own."""
        for node in ast.walk(scope):
            match node:
                case ast.Assign([ast.Name(target)], value) if target == name:
                    yield value
                case ast.For(ast.Name(target), items) if target == name:
                    yield from getattr(items, "elts", [None])
                case ast.comprehension(ast.Name(target), items) if target == name:
                    yield from getattr(items, "elts", [None]) if self.parents[node] is scope else ()

    def passed(self, name, scope):
        names = [one.arg for one in scope.args.args if one.arg != "self"] if hasattr(scope, "args") else []
        if name in names:
            yield None
            for call in (node for node in self.nodes if called(node) == scope.name):
                yield from call.args[names.index(name) :][:1]


def template_keys(node, loops=()):
    """`loops` pairs each loop variable in reach with what it runs over."""
    if isinstance(node, nodes.For) and isinstance(node.target, nodes.Name):
        loops = {**dict(loops), node.target.name: node.iter}
    if isinstance(node, nodes.Call) and getattr(node.node, "name", "") in ("t", "Message"):
        yield from template_values(node.args[0], dict(loops))
    for child in node.iter_child_nodes():
        yield from template_keys(child, loops)


def template_values(node, loops):
    match node:
        case nodes.Const(value=str(text)):
            return {text}
        case nodes.Concat():
            return joined(template_values(part, loops) for part in node.nodes)
        case nodes.CondExpr():
            return template_values(node.expr1, loops) | template_values(node.expr2, loops)
        case nodes.Name(name=name) if isinstance(loops.get(name), nodes.Tuple | nodes.List):
            return {text for item in loops[name].items for text in template_values(item, {})}
    return {ANY}
