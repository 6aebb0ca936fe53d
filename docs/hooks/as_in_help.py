"""A Griffe extension, by which the API reference shows what `help` shows.

mkdocstrings reads the source, where docstrings have placeholders and defaults are private names.
"""

import inspect

import griffe


class AsInHelp(griffe.Extension):
    def on_function_instance(self, *, func, **_):
        if not (func.docstring and "\nReturns\n---" in func.docstring.value):
            return
        function = griffe.dynamic_import(func.path)
        func.docstring.value = inspect.getdoc(function)
        for name, shown in inspect.signature(function).parameters.items():
            if shown.default is not shown.empty:
                func.parameters[name].default = repr(shown.default)
