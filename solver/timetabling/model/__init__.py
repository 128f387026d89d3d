"""Turns a season and its rules into the arrays that the kernels read. No code is compiled here."""

from solver.timetabling.model.instance import Instance, compile_instance

__all__ = ["Instance", "compile_instance"]
