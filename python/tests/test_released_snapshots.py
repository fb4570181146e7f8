"""Snapshots in a form that only earlier releases write."""
import ski

# The hidden parameter of pong is named after ping here.
MUTUAL = bytes.fromhex(
    "8953540112760170690061020176017161010369016102016c017801006c0470696e6701006c0d6d757475616c5f"
    "315f706f6e670100720d6d757475616c5f315f706f6e670102610106610a016c017801006c0470696e6701007204"
    "70696e670101760161610201")


def test_mutual_recursion_keeps_its_names():
    session = ski.Session()
    term = session.restore(MUTUAL)
    assert str(term.eval()) == "p a pong"
    assert term == session.parse("ping x = p x pong; pong x = q x ping; ping a")
