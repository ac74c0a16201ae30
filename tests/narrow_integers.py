"""A second copy of the plugin, with the 32-bit default integers of NumPy 1 on Windows.

Its source is rewritten as it is imported, so that every call and product passes through here.
"""

import ast
import importlib.machinery
import importlib.util
import sys

import checkout
import numpy as np

_TAKE_A_TYPE = {"astype", "zeros", "ones", "empty", "fromiter", "zeros_like", "ones_like"}
_MAKERS = {"arange", "array", "asarray", "indices", "full", "broadcast_to", "where", "repeat"}
_MAKERS |= {"tile", "concatenate", "append", "hstack", "stack", "column_stack", "meshgrid"}
_SUMS = {"sum", "cumsum", "prod", "cumprod"}
_NUMPY = (np.ndarray, np.generic)


def _is_wide(value):
    if isinstance(value, _NUMPY):
        return value.dtype.kind in "iu" and value.dtype.itemsize == 8
    if isinstance(value, (list, tuple)):
        return any(map(_is_wide, value))
    return value is np.int64 or (type(value) is int and not -(2**31) <= value < 2**31)


def _narrowed(result, sources):
    """A result as Windows has it, where 64 bits came from nothing but the platform's default."""
    if isinstance(result, _NUMPY) and result.dtype == np.int64 and not _is_wide(sources):
        return result.astype(np.int32)
    return result


def _call(method, /, *arguments, **options):
    name, owner = getattr(method, "__name__", ""), getattr(method, "__self__", None)
    if not (isinstance(owner, _NUMPY) or getattr(np, name, None) is method):
        return method(*arguments, **options)
    arguments = [np.int32 if value is int else value for value in arguments]
    options = {key: np.int32 if value is int else value for key, value in options.items()}
    result = method(*arguments, **options)
    if name in _TAKE_A_TYPE:
        return result
    sources = arguments[1:] if name == "full" else arguments[:1] if name == "repeat" else arguments
    return _narrowed(result, [owner, sources, options.get("dtype")])


def _product(left, right):
    return _narrowed(left * right, [left, right])


class _Rewriter(ast.NodeTransformer):
    def visit_Call(self, node):
        self.generic_visit(node)
        if getattr(node.func, "attr", "") in _TAKE_A_TYPE | _MAKERS | _SUMS:
            node.func, node.args = ast.Name("_narrow_call", ast.Load()), [node.func, *node.args]
        return node

    def visit_BinOp(self, node):
        self.generic_visit(node)
        if not isinstance(node.op, ast.Mult):
            return node
        call = ast.Call(ast.Name("_narrow_product", ast.Load()), [node.left, node.right], [])
        return ast.copy_location(call, node)


class _Loader(importlib.machinery.SourceFileLoader):
    def exec_module(self, module):
        vars(module).update(_narrow_call=_call, _narrow_product=_product)
        super().exec_module(module)

    def get_code(self, name):
        tree = _Rewriter().visit(ast.parse(self.get_data(self.path)))
        return compile(ast.fix_missing_locations(tree), self.path, "exec", dont_inherit=True)


class _Finder:
    def __init__(self, package):
        self._package = package

    def find_spec(self, name, path, target=None):
        if name == self._package:
            spec = importlib.util.spec_from_file_location(name, checkout.ROOT / "__init__.py")
        elif name.startswith(f"{self._package}."):
            spec = importlib.machinery.PathFinder.find_spec(name, path)
        else:
            return None
        if spec is not None:
            spec.loader = _Loader(name, spec.origin)
        return spec


def narrow(module):
    """One of the copy's modules, such as `engine.selection`."""
    if "narrow_areaframe" not in sys.modules:
        sys.meta_path.insert(0, _Finder("narrow_areaframe"))
    return importlib.import_module(f"narrow_areaframe.{module}")
