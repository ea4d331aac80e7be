"""The vectors are the examples of Go's sumdb/note package and of the two C2SP specifications."""

import pytest

from bondline.models.faults import InputError
from bondline.service.ledger.notes import Checkpoint, Note, PrivateKey, PublicKey

EXAMPLE_SIGNER = "PRIVATE+KEY+PeterNeumann+c74f20a3+AYEKFALVFGyNhPJEMzD1QIDr+Y7hfZx09iUvxdXHKDFz"
EXAMPLE_KEY = "PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW"
TEXT = (
    "If you think cryptography is the answer to your problem,\n"
    "then you don't know what your problem is.\n"
)
NOTE = (
    f"{TEXT}\n— PeterNeumann x08go/ZJkuBS9UG/SffcvIAQxVBtiFupLLr8pAcElZInNIuGUgYN1FFYC2pZSNXgKvqfq"
    "dngotpRZb6KE6RyyBwJnAM=\n"
)
CHECKPOINT = (
    "example.com/behind-the-sofa\n20852163\nCsUYapGGPo4dkMgIAUqom/Xajj7h2fB2MPA3j2jxq2I=\n\n"
    "— example.com/behind-the-sofa Az3grlgtzPICa5OS8npVmf1Myq/5IZniMp+ZJurmRDeOoRDe4URYN7u5/Zhcyv2"
    "q1gGzGku9nTo+zyWE+xeMcTOAYQ8=\n"
)


def test_signing_gives_the_published_note():
    key = PrivateKey.parse(EXAMPLE_SIGNER)
    assert (key.secret_text(), str(key.public)) == (EXAMPLE_SIGNER, EXAMPLE_KEY)
    assert str(Note.sign(TEXT, key)) == NOTE


def test_the_specifications_note_verifies():
    key = PublicKey.parse("example.com/foo+530d903a+AekyeRrm56hApGFkyQR4ZCbV54Id2LKaANYcrnKv3U2k")
    note = Note.parse(
        "This is an example message.\n\n— example.com/foo Uw2QOkn8srV1yJGh2VYRlL1Tnagv1YEq6TfXppzi"
        "2ONncAlTgK7Ztg1ERYNZXsYjOBH3mFXmRKuwHjG1Yu72IneyaQM=\n"
    )
    assert note.signed_by(key)
    assert not note.signed_by(PublicKey.parse(EXAMPLE_KEY))


def test_unknown_signatures_are_ignored_and_changed_text_is_not():
    key = PublicKey.parse(EXAMPLE_KEY)
    assert Note.parse(NOTE + CHECKPOINT.split("\n\n")[1]).signed_by(key)
    assert not Note.parse(NOTE.replace("don't", "do")).signed_by(key)


def test_the_specifications_checkpoint_is_read():
    checkpoint = Checkpoint.parse(CHECKPOINT)
    assert (checkpoint.origin, checkpoint.size) == ("example.com/behind-the-sofa", 20852163)
    assert str(checkpoint) == CHECKPOINT


@pytest.mark.parametrize(
    ("old", "new"),
    [("208", "0208"), ("208", "-208"), ("CsUY", ""), ("\n\n", "\n"), ("—", "-"), ("\n", "\r\n")],
)
def test_malformed_checkpoints_are_refused(old, new):
    with pytest.raises(InputError):
        Checkpoint.parse(CHECKPOINT.replace(old, new))


@pytest.mark.parametrize("text", ["", EXAMPLE_KEY[:-1], EXAMPLE_KEY[:-1] + "X", EXAMPLE_SIGNER])
def test_malformed_public_keys_are_refused(text):
    with pytest.raises(InputError):
        PublicKey.parse(text)
