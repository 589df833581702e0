"""Sage's fields, which Sage calls rings and parents. Each module uses only those listed before it.

rings      Sage's own names, and questions about its fields
roots      which complex number a generator is, and a field's root of unity
notation   our notation for an extension of Sage's
bridges    how elements cross between one field of Sage's and one of ours
recognise  which bridge, if any, leads from a field of Sage's into ours
inward     entries that come from Sage
outward    results that go to Sage
ore        Ore polynomials, and the automorphisms that twist them
codes      codes in the rank metric, in and out
"""
