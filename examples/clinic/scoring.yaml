# These are the defaults. Delete whatever you do not change.

# Quality is the weighted mean of the terms that both rosters have columns for. 0 switches a term off.
weights:
  distance: 35
  language: 25
  needs: 15
  relationship: 15
  gender: 10

# A pair that breaks a rule is never offered.
rules:
  open_panel: true
  departing_provider: true
  insurance: true
  age: true
  # max_miles: 30
# The distance at which the distance term has fallen from 1 to a half.
half_score_miles: 10

# Specialties that meet a need, beyond the built-in ones.
# needs:
#   sleep apnea: [pulmonology, sleep medicine]

# Your own headers, where they are not recognized. null ignores a column.
# columns:
#   patients:
#     id: Chart Ref
#     priority: null
#   providers:
#     capacity: Room For
