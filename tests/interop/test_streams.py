"""docs/random-streams.md is enough to draw the same trees in another language."""

import json
import unittest

from test_interop import run

MASK, G = 2**64 - 1, 0x9E3779B97F4A7C15


def word(stream, i):
    z = (stream[0] + i * G) & MASK
    z = ((z ^ z >> 30) * 0xBF58476D1CE4E5B9) & MASK
    z = ((z ^ z >> 27 ^ stream[1]) * 0x94D049BB133111EB) & MASK
    return z ^ z >> 31


def branch(stream, label):
    return word(stream, label), word(((stream[1] + G) & MASK, stream[0] ^ MASK), label)


def draw(p, nodes, mu, seed, copy):
    network = branch(branch((0, 0), seed), copy)
    pairs, sizes, tree = p * (p - 1) // 2, [1] * nodes, {"branch": [], "bitmap": []}
    while len(sizes) > 1:
        streams = {purpose: branch(network, purpose * 2**56 + len(tree["branch"]) + 1) for purpose in range(1, 5)}
        counts, bitmaps, parents, used = [], [], [], 0
        while used < len(sizes):
            i = len(counts)
            scaled = (word(streams[1], i // 4) >> 16 * (i % 4) & 0xFFFF) * p
            count = 1 + (scaled >> 16 if scaled % 2**16 >= 2**16 % p else word(streams[2], i) * p >> 64)
            counts.append(min(count, len(sizes) - used))
            parents.append(sum(sizes[used:used + count]))
            used += count
            limit, bits = 2**16 * parents[-1] ** -mu, ""
            for j in (y * (y - 1) // 2 + x for x in range(counts[-1]) for y in range(x + 1, counts[-1])):
                digit = word(streams[3], i // 4 * pairs + j) >> 16 * (i % 4) & 0xFFFF
                tie = word(streams[4], i * pairs + j) < int(2**64 * (limit % 1))
                bits += "1" if digit < int(limit) or (digit == int(limit) and tie) else "0"
            bitmaps.append(bits)
        tree["branch"].append(counts)
        tree["bitmap"].append(bitmaps)
        sizes = parents
    return tree


class Streams(unittest.TestCase):
    def test_bottom_up_trees(self):
        for p, nodes in [(3, 150_000), (13, 40_000), (70, 3000)]:
            ours = json.loads(run(f"generate --model irregular -p {p} -n {nodes} --mu 0.4 --seed 9 --copy 2 -o -"))
            self.assertTrue(draw(p, nodes, 0.4, 9, 2) == {key: ours[key] for key in ["branch", "bitmap"]})
