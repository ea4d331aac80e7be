"""The vectors are Certificate Transparency's reference data for RFC 6962, which RFC 9162 keeps."""

from hashlib import sha256

import pytest

from bondline.service.ledger import merkle

LEAVES = [
    bytes.fromhex(leaf) for leaf in ["", "00", "10", "2021", "3031", "40414243", "5051525354555657"]
] + [bytes(range(0x60, 0x70))]
ROOTS = [
    "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
    "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d",
    "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125",
    "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77",
    "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7",
    "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4",
    "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef",
    "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c",
    "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328",
]
INCLUSION_IN_EIGHT = {
    0: [
        "96a296d224f285c67bee93c30f8a309157f0daa35dc5b87e410b78630a09cfc7",
        "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
        "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4",
    ],
    5: [
        "bc1a0643b12e4d2d7c77918f44e0f4f79a838b6cf9ec5b5c283e1f4d88599e6b",
        "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7",
    ],
}
CONSISTENCY_THREE_TO_EIGHT = [
    "0298d122906dcfc10892cb53a73992fc5b9f493ea4c9badb27b791b4127a7fe7",
    "07506a85fd9dd2f120eb694f86011e5bb4662e5c415a62917033d4a9624487e7",
    "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125",
    "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4",
]


def grown(leaves):
    """The root at every size, and the hash of every perfect subtree."""
    frontier, perfect = merkle.Frontier(), {}
    roots = [frontier.root]
    for leaf in leaves:
        for level, node in enumerate(frontier.append(merkle.leaf_hash(leaf))):
            perfect[frontier.size - (1 << level), frontier.size] = node
        roots.append(frontier.root)
    return roots, perfect


def proof(spans, perfect):
    return [merkle.span_hash(span, perfect) for span in spans]


def spoiled(hashes):
    wrong = sha256(b"wrong").digest()
    yield [*hashes, wrong]
    for position in range(len(hashes)):
        yield [*hashes[:position], wrong, *hashes[position + 1 :]]
        yield hashes[:position] + hashes[position + 1 :]


def test_published_roots():
    assert [root.hex() for root in grown(LEAVES)[0]] == ROOTS


@pytest.mark.parametrize("index", INCLUSION_IN_EIGHT)
def test_published_inclusion_proofs(index):
    found = proof(merkle.inclusion_spans(index, 8), grown(LEAVES)[1])
    assert [node.hex() for node in found] == INCLUSION_IN_EIGHT[index]


def test_published_consistency_proof():
    found = proof(merkle.consistency_spans(3, 8), grown(LEAVES)[1])
    assert [node.hex() for node in found] == CONSISTENCY_THREE_TO_EIGHT


def test_every_inclusion_proof_holds_and_no_altered_one():
    leaves = [bytes([number]) for number in range(34)]
    roots, perfect = grown(leaves)
    for size in range(1, 35):
        for index in range(size):
            leaf = merkle.leaf_hash(leaves[index])
            path = proof(merkle.inclusion_spans(index, size), perfect)
            assert merkle.includes(roots[size], size, index, leaf, path)
            assert not merkle.includes(roots[size], size, index + 1, leaf, path)
            assert not merkle.includes(roots[size - 1], size, index, leaf, path)
            for bad in spoiled(path):
                assert not merkle.includes(roots[size], size, index, leaf, bad)


def test_every_consistency_proof_holds_and_no_altered_one():
    roots, perfect = grown([bytes([number]) for number in range(34)])
    other_roots, _ = grown([bytes([number + 1]) for number in range(34)])
    for size in range(1, 35):
        for old in range(1, size + 1):
            path = proof(merkle.consistency_spans(old, size), perfect)
            assert merkle.extends(roots[size], size, roots[old], old, path)
            assert not merkle.extends(roots[size], size, other_roots[old], old, path)
            assert not merkle.extends(other_roots[size], size, roots[old], old, path)
            for bad in spoiled(path):
                assert not merkle.extends(roots[size], size, roots[old], old, bad)
    assert not merkle.extends(roots[3], 3, roots[4], 4, [])


def test_proofs_grow_with_the_logarithm_of_the_size():
    size = 10**12
    for spans in (merkle.inclusion_spans(12345, size), merkle.consistency_spans(12345, size)):
        assert sum(len(merkle.perfect_spans(span)) for span in spans) <= 2 * size.bit_length()
