"""Subroutines that become machine code only inside the kernels that call them.

numba optimises and assembles every function together with all that it calls, so code at the end of
a chain of calls is compiled once for each link. Here it is compiled once, with the kernel.
"""

from typing import Any

from llvmlite import binding
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _LinkOnlyLibrary(JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def add_ir_module(self, module: Any) -> None:
        # Copies inlined into every caller, and unrolled loops, would cost more than they save.
        for function in module.functions:
            is_ours = not function.is_declaration and function.name.startswith("_ZN9pyrugarch")
            if is_ours and "alwaysinline" not in function.attributes:
                # Before parsing: after it, llvmlite up to 0.47 would mark the result instead.
                function.attributes.add("optsize")
                function.attributes.add("noinline")
        super().add_ir_module(module)

    def _optimize_final_module(self) -> None:
        """The calling kernel's own pass covers this code."""

    def _finalize_final_module(self) -> None:
        self._finalized = True
        # The library keeps this copy for its callers.
        code = self._get_module_for_linking()
        # numba writes to each function's environment variable, so those need an address.
        variables = [str(each) for each in code.global_variables if "NumbaEnv" in each.name]
        self._final_module = binding.parse_assembly("\n".join(variables))
        super()._finalize_final_module()


class LinkOnlyCompiler(Compiler):  # type: ignore[misc]
    """numba's pipeline, stopping short of machine code."""

    def __init__(self, typing_context: Any, target_context: Any, _: Any, *rest: Any) -> None:
        library = _LinkOnlyLibrary(target_context.codegen(), "subroutine")
        super().__init__(typing_context, target_context, library, *rest)
