"""Views read a state and its result, and compute no geometry.

A page's view returns named values, which web/bind.js puts into the elements of web/page.html.
"""
