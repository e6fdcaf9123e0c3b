* kitbag: negated objective, since MPS minimises. The problem's maximum is minus this minimum.
* kitbag: name x__count_max_q "_count_max.q"
* kitbag: name x__types_min_q "_types_min.q"
* kitbag: name x__requires_a_1 "_requires.a.1"
* kitbag: name x__excludes_a_1 "_excludes.a.1"
NAME          kitbag FREE
ROWS
 N  _value
 L  requires
 L  excludes
 L  count
 L  quotas
 L  nearest
 L  signed
 L  x__count_max_q
 L  x__types_min_q
 L  x__requires_a_1
 L  x__excludes_a_1
 L  _up.a
 L  _up.b
 L  _types
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    a         _value              -2
    a         requires             1
    a         excludes             1
    a         count                1
    a         quotas               1
    a         nearest              1
    a         signed               1
    a         x__count_max_q             1
    a         x__types_min_q             1
    a         x__requires_a_1             1
    a         x__excludes_a_1             1
    a         _up.a                1
    b         _value              -3
    b         requires             1
    b         excludes             1
    b         count                1
    b         quotas               1
    b         nearest              1
    b         signed               1
    b         x__count_max_q             1
    b         x__types_min_q             1
    b         x__requires_a_1             1
    b         x__excludes_a_1             1
    b         _up.b                1
    _y.a      _value               0
    _y.a      _up.a               -5
    _y.a      _types               1
    _y.b      _value               0
    _y.b      _up.b               -5
    _y.b      _types               1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       requires             5
    RHS       excludes             5
    RHS       count                5
    RHS       quotas               5
    RHS       nearest              5
    RHS       signed               5
    RHS       x__count_max_q             5
    RHS       x__types_min_q             5
    RHS       x__requires_a_1             5
    RHS       x__excludes_a_1             5
    RHS       _up.a                0
    RHS       _up.b                0
    RHS       _types               1
BOUNDS
 PL BOUND     a
 PL BOUND     b
 UP BOUND     _y.a                 1
 UP BOUND     _y.b                 1
ENDATA
