"""Plausible mistakes in the optimiser, which the generated programs must expose. Each takes a monkeypatch."""

from jtcc.ir import ops
from jtcc.llvm import functions
from jtcc.passes import constants, tail_calls
from jtcc.passes.inference import containers, solver
from jtcc.passes.loop_checks import guards, plain_loops
from jtcc.passes.specialise import arrays, methods, operators, program
from jtcc.passes.tiers import switch_points


def hoisted_index_check_is_off_by_one(patch):
    require_order = guards.Guards.require_order

    def lenient(self, left, relation, right):
        require_order(self, left, "<=" if relation == "<" else relation, right)

    patch.setattr(guards.Guards, "require_order", lenient)


def hoisted_load_ignores_the_loop_s_stores(patch):
    patch.setattr(plain_loops, "may_read_any", lambda op, written: False)


def foreach_never_takes_a_snapshot(patch):
    patch.setattr(arrays, "_may_change_while_read", lambda cloner, snapshot: False)


def inference_forgets_that_keys_are_removed(patch):
    patch.setitem(solver._RULES, ops.MAP_REMOVE, lambda *_: 0)


def method_search_stops_a_level_early(patch):
    patch.setattr(methods, "LEVELS", methods.LEVELS - 1)


def folded_division_rounds_down(patch):
    patch.setattr(constants, "_quotient", lambda a, b: a // b)


def every_integer_is_exact_as_a_float(patch):
    patch.setattr(operators, "_LARGEST_EXACT_INTEGER", 2**63)


def call_inside_try_counts_as_a_tail_call(patch):
    ends_in_self_call = tail_calls._ends_in_self_call

    def blind_to_handlers(block, function):
        handler, block.handler = block.handler, None
        is_tail = ends_in_self_call(block, function)
        block.handler = handler
        return is_tail

    patch.setattr(tail_calls, "_ends_in_self_call", blind_to_handlers)


def template_reads_a_container_late(patch):
    patch.setitem(program._RULES, ops.REPLACEMENT_TEXT, lambda cloner, op: cloner.value(op.args[0]))


def inference_forgets_what_is_inserted(patch):
    patch.setitem(solver._RULES, ops.ARRAY_INSERT, containers._remove_element)


def foreach_misses_a_removed_element(patch):
    patch.setitem(solver._RULES, ops.ARRAY_REMOVE, lambda *_: 0)


def switch_leaves_the_slots_behind(patch):
    patch.setattr(switch_points, "_slots_of", lambda function: [])


def switch_passes_its_inputs_in_another_order(patch):
    right = functions.offer_switch

    def wrong(w, point):
        by_type = {
            value.type: [each for each in point.inputs if each.type is value.type] for value in point.inputs
        }
        right(w, point._replace(inputs=[by_type[value.type].pop() for value in point.inputs]))

    patch.setattr(functions, "offer_switch", wrong)
