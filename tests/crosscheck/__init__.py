"""Seeded random models, solved by Kevalas and by another program.

To add a family, make a `family.Family` and list it in `__main__.py`.
"""
