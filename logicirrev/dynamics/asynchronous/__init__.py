"""What is left of the synchronous results when genes update one at a time, in any order."""

from logicirrev.dynamics.asynchronous.by_attractor import TrapSpaces, trap_spaces
from logicirrev.dynamics.asynchronous.result import Survival
from logicirrev.dynamics.asynchronous.shares import asynchronous

__all__ = ["Survival", "TrapSpaces", "asynchronous", "trap_spaces"]
