"""A reader of .skb files that follows docs/skb.md, and takes its tables from there."""
import bisect
import re
import zlib
from collections import namedtuple
from pathlib import Path

PAGE = (Path(__file__).parents[2] / "docs/skb.md").read_text(encoding="utf-8")
PRIMER = "".join(re.findall(r"^    ([`ski]+)$", PAGE, re.MULTILINE))
P, R = ([int(n) for n in re.search(rf"  {name} = ([\d\s]+)", PAGE)[1].split()] for name in "PR")
HEADER, FAMILY, WIDTH, INDEX, NAME, LENGTH, DISTANCE = range(7)
COMBINATORS = "S K I B C W ι S' B* C'".split()
MASK = 2**32 - 1
Node = namedtuple("Node", "term size signature outline")


def h(a, *rest):
    for b in rest:
        x = (a * 0x2545F491 + b + 1) & MASK
        a = (x ^ x >> 15) * 0x9E3779B1 & MASK
    return a


def squash(x):
    j, r = divmod(x + 2048, 128)
    return (P[j] * (128 - r) + P[j + 1] * r + 64) >> 7


SQUASHED = [squash(x) for x in range(-2047, 2047)]


class Reader:
    def __init__(self, stream, tokens):
        self.stream = stream + bytes(3)
        self.low, self.high, self.v, self.at = 0, MASK, int.from_bytes(self.stream[:4]), 4
        self.n = self.left = tokens
        self.counters, self.weights, self.guess = {}, {}, {}
        self.history = self.long = self.last = self.hits = 0
        self.referred, self.shared, self.names = [], [], []
        self.place = (0, 0, 0, 0)
        self.sharing_size = 65536
        self.primer = ["`ks.i".index(symbol) for symbol in reversed(PRIMER)]
        self.term()
        self.left = tokens

    def decode(self, p):
        mid = self.low + ((self.high - self.low) >> 12) * p
        y = int(self.v <= mid)
        self.low, self.high = (self.low, mid) if y else (mid + 1, self.high)
        while self.low >> 24 == self.high >> 24:
            self.low, self.high = self.low << 8 & MASK, (self.high << 8 | 255) & MASK
            self.v = (self.v << 8 | self.stream[self.at]) & MASK
            self.at += 1
        return y

    def bit(self, weight_set, contexts, offset=0, known=None):
        inputs = []
        for i, context in enumerate(contexts):
            counter = self.counters.setdefault(context >> (16 if self.n < 1024 else 14) ^ offset,
                                               [2048, 0])
            weight = self.weights.setdefault((weight_set, i, min(counter[1], 3)), [24576])
            inputs.append((counter, weight, bisect.bisect_left(SQUASHED, counter[0]) - 2047))
        p = squash(max(-2047, min(2047, sum(w[0] * s for _, w, s in inputs) >> 16)))
        y = self.decode(p) if known is None else int(known)
        if abs(e := 4096 * y - p) > 4:
            for counter, weight, s in inputs:
                weight[0] = max(-2**20, min(2**20, weight[0] + (e * s + 512 >> 10)))
                q, n = counter
                counter[:] = q + ((4095 * y - q) * R[n] >> 16), min(n + 1, 15)
        return y

    def token(self):
        one, two, three, many = self.place
        contexts = [h(1, two, self.history % 8**2), h(2, many), h(3, self.long),
                    h(4, one, self.history % 8**6)]
        if self.n <= 16384:
            contexts += [h(5, one), h(6, three), h(7, self.history % 8**3), h(8, self.long << 16)]
        known = self.primer.pop() if self.primer else None
        code = next((c for c in range(9)
                     if self.bit(min(c, 4), contexts, c, None if known is None else c == known)), 9)
        self.history = (8 * self.history + min(code, 7)) & MASK
        self.long = (2 * self.long + h(0, code)) & MASK
        self.left -= 1
        return code

    def number(self, field):
        f = h(14, field)

        def b(n):
            return self.bit(6, [h(f, n), h(f, self.place[1], n), h(f, self.long << 24, n)])

        length = next(k for k in range(31) if not b(k))
        v = 1
        for _ in range(length):
            v = 2 * v + b(h(length, v))
        if field != DISTANCE:
            self.long += h(15, v)
        return v - 1

    def bytes(self):
        data = b""
        for _ in range(self.number(LENGTH)):
            p, v = int.from_bytes(data[-3:]), 1
            for _ in range(8):
                v = 2 * v + self.bit(7, [h(16, v), h(17, p % 256, v), h(18, p, v)])
            data += bytes([v - 256])
        return data

    def unguessed(self):
        def b(k):
            return self.bit(8, [h(19, k), h(20, self.place[1], k), h(21, self.last, k)])

        if not self.referred or b(0):
            self.referred.append(len(self.shared) - self.number(DISTANCE))
            return self.referred[-1]
        k = 0
        for w in (1 << i for i in reversed(range((len(self.referred) - 1).bit_length()))):
            if k + w < len(self.referred) and b(k + w):
                k += w
        return self.referred[k]

    def reference(self):
        _, two, _, many = self.place
        x = [h(9, many << 14), h(10, two, self.last), h(11, two)]
        g = [self.guess.get(context >> 18, 0) for context in x]
        r = next((g[i] for i in range(3) if g[i] and g[i] not in g[:i] and self.bit(
            5, [h(12, (16 * self.hits + 4 * i + g.count(g[i])) % 1024), h(x[i], g[i])])), 0)
        self.hits = (2 * self.hits + bool(r)) & MASK
        self.last = r = r or self.unguessed()
        self.guess.update((context >> 18, r) for context in x)
        self.long += h(13, r)
        return self.shared[r - 1]

    def name(self):
        if not (k := self.number(NAME)):
            self.names.append(self.bytes().decode())
        return self.names[k - 1]

    def child(self, step):
        above = self.place
        self.place = (step, h(above[0], step), h(above[1], step),
                      (8 * above[3] + h(0, step)) & MASK)
        node = self.term()
        self.place = above
        return node

    def leaf(self, code):
        detail = 0
        if code == 5:
            family = self.number(FAMILY)
            extra = self.number(WIDTH) if COMBINATORS[family] in ("S", "B", "C") else 0
            term = COMBINATORS[family] + (str(extra + 1) if extra else "")
            detail = 16 * extra + family
        elif code == 6:
            term = detail = self.number(INDEX)
        else:
            term = self.name() if code == 9 else " KS I"[code]
        return Node(term, 1, h(code, detail), h(code, detail))

    def term(self):
        """A string, an index, or a triple: ("@", f, x), ("λ", name, body) or ("=", name, body)."""
        code = self.token()
        if code == 3:
            return self.reference()
        if code not in (0, 7, 8):
            return self.leaf(code)
        left = Node(self.name(), 0, code, code) if code else self.child(0)
        right = self.child(code or left.outline)
        size = 65536 if code == 8 else min(65536, 1 + left.size + right.size)
        signature = h(left.signature, right.signature)
        node = Node(({0: "@", 7: "λ", 8: "="}[code], left.term, right.term), size, signature,
                    signature if size <= 7 else h(left.outline, 0))
        if size >= self.sharing_size:
            self.shared.append(node._replace(outline=signature))
        return node


def read_skb(data):
    """Returns the convention, a list of (is a definition, term), and the embedded input."""
    assert data[:3] == b"\x89SK" and data[3] >> 2 == 1
    assert zlib.crc32(data[:-4]) == int.from_bytes(data[-4:], "little")
    end = next(i for i in range(4, len(data)) if data[i] < 128) + 1
    reader = Reader(data[end:-4], sum((b & 127) << 7 * i for i, b in enumerate(data[4:end])))
    reader.sharing_size = reader.number(HEADER)
    entries = []
    while reader.left:
        term = reader.term().term
        is_named = isinstance(term, tuple) and term[0] == "="
        entries.append((is_named and reader.number(HEADER) == 0, term))
    embedded = reader.bytes()
    assert reader.at == len(reader.stream)
    return data[3] & 3, entries, embedded
