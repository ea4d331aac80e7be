"""The web pages."""

from bondline.service.web.setup_links import greeting
from bondline.service.web.site import install

__all__ = ["greeting", "install"]
