"""`python -m ovide.ide` is `ovide`."""

from ovide.ide.cli import main

if __name__ == "__main__":
    main()
