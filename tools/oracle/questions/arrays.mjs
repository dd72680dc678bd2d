// Every array function over nulls, empty arrays, bounds, NaN, -0.0, nesting and wrong types.
import { grid, list } from './grid.mjs';

const arrays = list`
  null ; cast(null as array<int>) ; array() ; array(null) ; array(3, null, 1, 3, null) ; array('b', '', 'é', 'B', 'b')
  array(0D, double('NaN'), -0.0D, 1D, double('NaN')) ; array(1.0, 3.00) ; array(array(1, null), array(), null, array(1, null))`;
const moreArrays = list`
  array(true, false, null) ; array(X'FF', X'', X'0A') ; array(DATE '2024-03-01', DATE '1999-12-31') ; array(-0.0D, 0D) ; array(1.5F, -1F)
  array(TIMESTAMP '2024-03-01 01:02:03.4', null) ; array(struct(2, 'a'), struct(1, null), struct(2, 'a')) ; array(map(1, 2), map(1, 2))
  array(9007199254740993, 9007199254740992) ; array('😀', '～') ; array(array(2), array(1, 3)) ; 'abc' ; 5 ; map(1, 2)`;
const elements = list`null ; 3 ; 3L ; 1.0 ; 'b' ; double('NaN') ; -0.0D ; array(1, null)`;
const indexes = list`null ; -6 ; -3 ; -1 ; 0 ; 1 ; 3 ; 4 ; 6 ; 2L ; '2' ; 1.9 ; 2147483647 ; -2147483648`;
const few = list`array(1, null, 3) ; array() ; cast(null as array<int>)`;
const call = (names, marks) => names.map((name) => `${name}(${marks})`);

const unary = list`array_compact ; array_distinct ; array_max ; array_min ; array_size ; size ; cardinality ; flatten ; reverse ; sort_array ; array_sort ; concat ; arrays_zip`;
const withElement = list`array_append ; array_prepend ; array_contains ; array_position ; array_remove`;
const binary = list`array_except ; array_intersect ; array_union ; arrays_overlap ; concat`;
const predicates = list`x -> x > 1 ; x -> x is null ; x -> true ; x -> null ; (x, i) -> i > 0 ; x -> x ; x -> 'true'`;

export const arrayQuestions = [
  ...grid(
    [...call(unary, '?'), ...list`sort_array(?, false) ; shuffle(?, 7) ; array_join(?, '-') ; array_join(?, '', '!')`],
    [...arrays, ...moreArrays],
  ),
  ...grid(call(withElement, '?, ?'), arrays, elements),
  ...grid(call(binary, '?, ?'), arrays, arrays),
  ...grid(call(list`get ; element_at ; try_element_at`, '?, ?'), few, indexes),
  ...grid('array_insert(?, ?, ?)', few, indexes, list`9 ; null`),
  ...grid('array_insert(?, 2, ?)', arrays, elements),
  ...grid('slice(array(1, null, 3), ?, ?)', indexes, list`null ; -1 ; 0 ; 2 ; 2147483647`),
  ...grid('array_repeat(?, ?)', elements, list`null ; -1 ; 0 ; 2 ; 2L ; '1'`),
  ...grid('sequence(?, ?, ?)', list`1 ; 5L ; null`, list`1 ; 6 ; -2Y`, list`0 ; 2 ; -3 ; null`),
  ...grid('sequence(?, ?)', list`2Y ; 1 ; 1.0 ; '1' ; null`, list`4Y ; -1L ; '3' ; null`),
  ...grid(
    'sequence(?, ?, interval ?)',
    list`DATE '2024-01-31' ; TIMESTAMP '2024-01-31 12:00:00'`,
    list`DATE '2024-04-30' ; DATE '2024-01-01'`,
    list`1 month ; 20 days ; -2 weeks ; 500 hours ; 0 days`,
  ),
  ...grid(
    call(list`filter ; exists ; forall ; transform`, '?, ?'),
    [...few, 'array(2, 3)', 'array(2, null)', 'null'],
    predicates,
  ),
  ...grid(
    list`zip_with(?, ?, (a, b) -> coalesce(a, 0) + b) ; arrays_zip(?, ?)`,
    [...few, 'array(1.5)'],
    [...few, 'array(7L)'],
  ),
  ...grid(
    '?(?, ?, (a, x) -> a + x)',
    list`aggregate ; reduce`,
    [...few, 'array(1, 2)'],
    list`0 ; 0L ; 0D ; 0.0 ; null ; 2147483647`,
  ),
  ...grid('shuffle(sequence(1, ?), ?)', list`1 ; 2 ; 8 ; 33 ; 700`, list`0 ; -1 ; 42L ; 9223372036854775807`),
  ...grid(
    'array_sort(?, (l, r) -> ?)',
    list`array(3, 1, 4, 1, 5, 9, 2, 6) ; array(2, null) ; array(1) ; shuffle(sequence(1, 31), 1)`,
    list`r - l ; l % 2 - r % 2 ; 1 ; -1 ; 0 ; if(l < r, 1, -1) ; (l * 7 + r) % 3 - 1 ; l > r ; null ; int(null)`,
  ),
  ...list`
    concat() ; arrays_zip() ; arrays_zip(array(1), array('a', 'b'), array()) ; concat(array(1), 'a') ; concat(X'01', X'02') ; concat(X'41', 'b', 1)
    sort_array(array(2, 1), null) ; sort_array(array(2, 1), 1 > 2) ; sort_array(array(2, 1), 'false') ; sort_array(array(2, 1), 0) ; sort_array(array(2, 1), boolean(null))
    array_join(array('a', null), null) ; array_join(array('a', null), ',', null) ; array_join(array(null, 'a'), 1) ; shuffle(array(1, 2), 1.5) ; shuffle(array(1, 1), null)
    sequence(DATE '2024-02-27', DATE '2024-03-01') ; sequence(DATE '2024-03-01', DATE '2024-02-28') ; sequence(DATE '2024-01-01', DATE '2024-01-03', 1)
    sequence(TIMESTAMP '2024-01-01 10:00:00', TIMESTAMP '2024-01-03 09:00:00') ; sequence(9223372036854775805, 9223372036854775807) ; sequence(1, 9223372036854775807)
    sequence(-9223372036854775808, 9223372036854775807, 9223372036854775807) ; sequence(1, 3, interval 1 day)
    element_at(map('a', 1), 'a') ; element_at(map('a', 1), 'b') ; try_element_at(map(1, 'a'), 1L) ; element_at(map(1, 2), null) ; element_at(null, 1) ; get(null, 0)
    transform(array(array(1, 2), array(3)), x -> transform(x, x -> x + 1)) ; transform(array(1, 2), x -> filter(array(1, 2, 3), y -> y > X))
    transform(array(1), (a, b, c) -> a) ; transform(array(1), (a, a) -> a) ; transform(array(1, 2), 5) ; transform(array(2147483647), (x, i) -> x + i + 1)
    transform(sequence(1, 3), x -> shuffle(array(1, 2, 3), 42)) ; transform(array(true), x -> sort_array(array(1), x)) ; transform(array(struct(1 as a)), x -> x.a)
    aggregate(array('a', 'b'), '', (a, x) -> x || a, a -> upper(a)) ; aggregate(array(1, 2), array(0), (a, x) -> array_append(a, x)) ; aggregate(array(1), 0, a -> a)
    aggregate(array(1, 2), array(), (a, x) -> array_append(a, x)) ; aggregate(array(1, 2), int(null), (a, x) -> coalesce(a, 0) + x)
    aggregate(array(1, 2), named_struct('s', 0, 'n', 0), (a, x) -> named_struct('s', a.s + x, 'n', a.n + 1), a -> a.s / a.n)
    aggregate(array(1, 2), named_struct('s', 0, 'n', 0), (a, x) -> struct(a.s + x, a.n + 1)) ; aggregate(array(1.5, 2.5), cast(0 as decimal(10, 1)), (a, x) -> a + x)
    exists(array(1, 0), x -> 1 / x > 0) ; forall(array(1, 0), x -> 1 / x < 0) ; flatten(array(array(1), array(2.5))) ; flatten(array(array(array(1)), array()))
    array(struct(1 as a), struct(2.5 as A)) ; array(struct(1 as a), struct(2 as b)) ; array(map(1, 2), map(1L, 2.5)) ; array(1, '2', 2.5) ; array(1, 2.5, '2')
    array(12345678901234567890123456789012345678, 0.55) ; array(DATE '2024-01-01', TIMESTAMP '2024-01-01 01:00:00') ; array(array(1), array('2')) ; array(1F, 1Y)
    array_contains(array(struct(1 as a)), struct(1 as b)) ; array_union(array(1), array(1L, 2L)) ; array_contains(array(1), 1D) ; array_append(array(1), 2.5D)`,
];
