"""With this folder on PYTHONPATH, a worker finds `trials` as if it were a module of `kinds`."""

if __name__ == "sitecustomize":
    from pathlib import Path

    from bondline.service.jobs import kinds

    kinds.__path__.append(str(Path(__file__).parent))
