"""A cohesive bond between adherends that shear, yield, harden and rotate, up to its peak load."""

from bondline.mechanics.nonlinear.peak import Peak, elastic_releases, follow

__all__ = ["Peak", "elastic_releases", "follow"]
