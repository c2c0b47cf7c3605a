"""A "sin novedad" outside a roll call: a tower's check-in, or a line in a fire's log."""

from actions._neighbours import lookouts
from actions.fires import log
from actions.reports import towers
from conversations.order import Order
from protocol.roles import Role
from templates import Words


def check_in(order: Order) -> Words:
    work, actor, turn = order.work, order.actor, order.turn
    turn.understood += work.reader.words_among(order.text, "all_well", "quiet_watch", "roll_call")
    found = towers.towers_of(work, actor, order.text)
    if turn.fires and actor.role != Role.TORRERO:
        turn.incident = incident = turn.fires[0]
        log.note(work, actor, incident, order.text, order.sent_at)
        return order.words("replies.all_well", incident=incident)
    if not (found or actor.role == Role.TORRERO):
        return order.words("replies.nothing_new")
    choices = [(each, each.name) for each in found]
    tower = order.one_of("tower", order.words("replies.which_tower"), choices) if found else None
    check = lookouts.check_in(work, actor, tower, order.when().moment)
    return order.words("replies.checked_in", check=check)
