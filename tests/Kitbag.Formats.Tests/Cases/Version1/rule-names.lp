\ kitbag: name x__count_max_q "_count_max.q"
\ kitbag: name x__types_min_q "_types_min.q"
\ kitbag: name x__requires_a_1 "_requires.a.1"
\ kitbag: name x__excludes_a_1 "_excludes.a.1"
Maximize
 _value: + 2 a + 3 b + 0 _y.a + 0 _y.b
Subject To
 requires: + 1 a + 1 b <= 5
 excludes: + 1 a + 1 b <= 5
 count: + 1 a + 1 b <= 5
 quotas: + 1 a + 1 b <= 5
 nearest: + 1 a + 1 b <= 5
 signed: + 1 a + 1 b <= 5
 x__count_max_q: + 1 a + 1 b <= 5
 x__types_min_q: + 1 a + 1 b <= 5
 x__requires_a_1: + 1 a + 1 b <= 5
 x__excludes_a_1: + 1 a + 1 b <= 5
 _up.a: + 1 a - 5 _y.a <= 0
 _up.b: + 1 b - 5 _y.b <= 0
 _types: + 1 _y.a + 1 _y.b <= 1
Generals
 a
 b
Binaries
 _y.a
 _y.b
End
