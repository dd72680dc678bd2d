// Expressions as they stand in people's queries, and the corners of dates, decimals and patterns that those reach.
import { grid, list } from './grid.mjs';

const patterned = list`
  '05.03.2024', 'dd.MM.yyyy' ; '5.3.2024', 'dd.MM.yyyy' ; '5.3.24', 'd.M.yy' ; '20240305', 'yyyyMMdd' ; '202403', 'yyyyMM' ; '2024', 'yyyy'
  '03/05/2024 7:08 pm', 'MM/dd/yyyy h:mm a' ; '12:00 AM', 'hh:mm a' ; 'March 5, 2024', 'MMMM d, yyyy' ; 'Mar 5, 2024', 'MMMM d, yyyy' ; '05-MAR-24', 'dd-MMM-yy'
  '2024-065', 'yyyy-DDD' ; '2024-03-05T10:20:30Z', "yyyy-MM-dd'T'HH:mm:ssX" ; '2024-03-05T10:20:30.12+05:30', "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"
  '05/Mar/2024:10:20:30 -0700', 'dd/MMM/yyyy:HH:mm:ss Z' ; '2024-07-05 10:20 PST', 'yyyy-MM-dd HH:mm z' ; '2024-07-05 10:20 Asia/Tokyo', 'yyyy-MM-dd HH:mm VV'
  '2024-03-05 10:20:30', 'yyyy-MM-dd' ; '2024-03-05', 'yyyy-MM-dd[ HH:mm]' ; ' 2024-03-05', 'yyyy-MM-dd' ; '2024-03-05 24:00', 'yyyy-MM-dd HH:mm'
  '2024-13-01', 'yyyy-MM-dd' ; '2024-03-05', 'YYYY-MM-dd' ; '2024-03-05', 'yyyy-mm-dd' ; 'Tue, 5 Mar 2024', 'EEE, d MMM yyyy' ; '2024-03-05', 'yyyy-MM-dd j'
  '1500-03-01', 'yyyy-MM-dd' ; '20240305102030123', 'yyyyMMddHHmmssSSS' ; '2024-03-05 10:20:30.123456789', 'yyyy-MM-dd HH:mm:ss.SSSSSSSSS' ; '', ''`;
const moments = list`
  '2024-03-05 10' ; '2024-03-05T10:20' ; '2024-03-05 10:20:30Z' ; '2024-03-05 10:20:30 +0530' ; '2024-03-05 10:20:30 UTC' ; '2024-03-05 10:20Z' ; '2024-03-05T'
  '2024-03-31 02:30:00 Europe/Paris' ; '2024-03-05 10:20:60' ; '2024/03/05' ; '20240305' ; '0001-01-01' ; '+12024-01-01' ; '-0044-03-15' ; 'epoch' ; '2024-03-05 '`;
const intervals = list`
  interval '1' day ; interval '1-2' year to month ; interval '1 02:03:04.5' day to second ; interval '1:30' hour to minute ; interval '-1 2' day to hour
  interval 1.5 seconds ; interval '1 month 2 days' ; interval 'interval 3 days' ; interval 1 year 2 months ; interval 24 hours ; interval 1 week
  -interval 2 days ; interval 1 day * 3 ; 2 * interval 1 month ; interval -'1' day ; (interval 1 day + interval 2 hours) ; interval '1 hour'`;
const regexes = list`
  r'\d{2,}' ; r'^\s+|\s+$' ; r'[^\w\s]' ; r'\bis\b' ; r'(?<=@)[^.]+' ; r'(?i)[É-Ë]' ; r'(?iu)é' ; r'(?U)\w+' ; r'\p{Lu}' ; r'\p{IsLatin}+' ; r'\P{ASCII}' ; r'[\x00-\x1F]'
  r'[\[\]"]' ; r'\|' ; r'[.]\w+?' ; r'(\w)\1' ; r'\d*+\.' ; r'(?>\w+)(@)' ; r'(a|is)?+ ' ; r'[a-c[x-z]]' ; r'\b' ; r'\u00e9' ; r'[\s,;]+' ; r'{' ; r'a{,2}' ; r'*' ; r'\p{Punct}'
  r'(?x) i s # comment' ; r'\h' ; r'[^\p{L}\p{N}]+' ; r'[\W_]+' ; r'\cI' ; r'\G\w' ; r'[+-]?\d+(\.\d+)?' ; r'\p{javaLowerCase}+' ; r'(?d)$' ; r'[z-a]'`;
const decimals = list`0.1 ; 19.99 ; -1234567.891 ; cast(1 as decimal(38, 18)) ; cast(7 as decimal(38, 0)) ; cast(2.5 as decimal(20, 10)) ; 3 ; bigint(7) ; '1.5'`;
const sortable = list`
  array('bc', 'ab', null, 'dc') ; array(5, 6, 1, null) ; array(2.5, -1.0, 2.50) ; array(DATE '2024-03-01', DATE '2023-01-01') ; array(array(2), array(1, 2))`;

export const everydayQuestions = [
  ...grid(list`to_date(?) ; to_timestamp(?) ; try_to_timestamp(?)`, [...patterned, ...moments]),
  ...grid(list`? + ? ; ? - ?`, list`DATE '2024-01-31' ; TIMESTAMP '2024-01-31 10:00:00' ; '2024-01-31'`, intervals),
  ...grid(
    list`slice(sequence(DATE '2024-01-31', DATE '2024-04-05', ?), 1, 4) ; slice(sequence(TIMESTAMP '2024-01-31 10:00:00', TIMESTAMP '2024-02-02 10:00:00', ?), 1, 3)`,
    intervals,
  ),
  ...grid(
    list`regexp_replace(?, ?, '<$0>') ; split(?, ?) ; regexp_extract(?, ?, 0)`,
    list`' This is Été: ann@ex.com,\t[12.50|"x"] {_} '`,
    regexes,
  ),
  ...grid('? ? ?', decimals, list`+ ; * ; / ; %`, decimals),
  ...grid(
    list`round(?, 2) ; bround(?, -1) ; floor(?) ; ceil(?, 1) ; abs(?) ; -(?) ; string(?) ; cast(? as decimal(4, 1))`,
    decimals,
  ),
  ...grid(
    '?(?, ?)',
    list`try_add ; try_subtract ; try_multiply ; try_divide ; try_mod`,
    list`2147483647 ; -2147483648 ; 1.5 ; null ; 'x'`,
    list`2 ; 0 ; 0.5D`,
  ),
  ...grid('?(?)', list`exp ; ln ; log ; log10 ; log2`, list`null ; 0 ; -1 ; 1 ; 8 ; '100' ; double('NaN')`),
  ...grid('?(?)', list`ascii ; initcap`, list`null ; '' ; 'éa b' ; '😀' ; 'aB  cD-e\tf' ; 12`),
  ...grid(
    '?(?, ?, ?)',
    list`split_part ; substring_index`,
    list`'a.b..c' ; '' ; null`,
    list`'.' ; '' ; '..'`,
    list`1 ; 3 ; -1 ; 0 ; 9`,
  ),
  ...grid('locate(?, ?, ?)', list`'a' ; '' ; null`, list`'😀aba' ; ''`, list`0 ; 1 ; 3 ; 9 ; null`),
  ...grid('array_sort(?, (l, r) -> ?)', sortable, [
    'case when l is null and r is null then 0 when l is null then -1 when r is null then 1 when l < r then 1 when l > r then -1 else 0 end',
    ...list`if(l > r, -1, 1) ; int(l > r) - int(l < r) ; cast(sign(l - r) as int) ; coalesce(length(l) - length(r), 0) ; datediff(l, r)`,
  ]),
  ...grid(
    'format_string(?, ?)',
    list`'%10.3f|' ; '%-10.1e|' ; '%,.2f' ; '% d' ; '%#x' ; '%5s|%<s' ; '%.0f' ; '%10%|' ; '%-05d' ; '%.2d' ; '%+s' ; '%h' ; '%tY' ; '%+f' ; '%08f'`,
    list`1234567.891D ; -42 ; double('inf') ; -0.0D ; 1e-7 ; DATE '2024-03-05' ; array(1) ; 3Y`,
  ),
  ...list`
    DATE '2024-03-01' - 1 ; DATE '2024-03-01' + 1L ; DATE '2024-03-01' - DATE '2024-02-01' ; int(DATE '2024-03-01' - DATE '2024-02-01') ; TIMESTAMP '2024-03-01' + 1 ; interval 1 day
    DATE '2024-03-01' - DATE '2024-02-01' > interval 28 days ; TIMESTAMP '2024-03-01 01:00:00' - DATE '2024-03-01' = interval 60 minutes ; bigint(TIMESTAMP '2024-03-01 01:00:00.9' - TIMESTAMP '2024-03-01')
    int(interval 2 years) ; int(interval '1:30' hour to minute) ; int(DATE '2024-03-01' - '2024-02-01') ; int('2024-03-01' - DATE '2024-02-01') ; DATE '2024-03-01' + interval 1 day / 3 ; DATE '2024-03-01' + interval 1 month * 1.5
    DATE '2024-03-01' + interval 1 day / 0 ; DATE '2024-03-01' + 2147483647 ; date_add(DATE '2024-03-01', 2147483647) ; DATE '2024-03-01' + interval '1 25' day to hour ; interval 1 day > 1 ; null + interval 1 day ; DATE '2024-03-01' - null
    try_add(1 / 0, 1) ; try_add(DATE '2024-03-01', 1) ; substring_index('aaa', 'aa', 2) ; substring_index('aaa', 'aa', -2) ; translate('a😀', '😁😀', 'xy') ; initcap('ǆa') ; initcap('ßa') ; regexp('a', 'a')
    signum(-2) ; ceiling(1.5) ; power(2, -1) ; lcase('A') ; ucase('a') ; len('ab') ; char_length('😀') ; typeof(array(1.5)) ; tinyint(1.5) ; smallint('1') ; binary('é')
    timestamp(1e308) ; round(1.5, 1e308) ; unix_timestamp(TIMESTAMP '1969-12-31 23:59:59.5') ; 1 << 1.5
    bigint(TIMESTAMP '2024-03-01 00:00:01') - bigint(TIMESTAMP '2024-03-01') ; double(TIMESTAMP '2024-03-01 00:00:01.5') ; timestamp(1709251200.5) ; timestamp(1e30) ; timestamp(true)
    TIMESTAMP_NTZ '2024-03-01 10:00:00' ; unix_timestamp('2024-03-01 00:00:01') ; unix_timestamp('01/03/2024', 'dd/MM/yyyy') ; unix_timestamp(DATE '2024-03-01') ; unix_timestamp('2024-03-01') ; unix_timestamp(null)
    try_to_date('x') ; try_to_date('5.3.2024', 'd.M.y') ; dayofmonth('2024-03-05') ; dayofweek('2024-03-03') ; dayofweek('1969-12-27') ; add_months('2024-01-31', 1) ; add_months(DATE '2024-03-31', -13)
    transform(sequence(0, 2), i -> date_add(DATE '2024-02-28', i)) ; transform(sequence(0, 2), i -> DATE '2024-02-28' + i) ; transform(sequence(0, 2), i -> DATE '2024-01-31' + i * interval 1 month)
    sequence(to_date('2018-01-01'), to_date('2018-03-01'), interval 1 month) ; sequence(to_date('2018-01-01'), to_date('2018-03-01'), interval '0-1' year to month) ; sequence('2024-01-01', '2024-01-03')
    sequence(DATE '2024-01-01', '2024-01-03') ; sequence(DATE '2024-03-31', DATE '2024-01-01', interval -1 month) ; sequence(DATE '2024-01-01', DATE '2024-01-01', interval 0 days)
    sequence(DATE '2024-01-01', DATE '2024-01-03', interval 12 hours) ; sequence(DATE '2024-01-01', DATE '2024-01-09', interval 36 hours) ; sequence(DATE '2024-01-01', DATE '2024-06-01', interval '1 month -1 day')
    '50%' like '50\%' ; '50x' like '50\%' ; 'a_b' like 'a\_b' ; 'a\\b' like 'a\\\\b' ; 'a\\b' like r'a\\b' ; 'a/b' like 'a//b' escape '/' ; 'a' like 'a' escape '' ; 'a%' like 'a%%' escape '%' ; 'a.c' like 'a.c' ; 'abc' like 'a.c'
    'É' ilike 'é' ; 'abc' not like any ('a%', 'x%') ; 'abc' not like all ('y%', 'x%') ; 'abc' like some ('x', null) ; 'abc' ilike all ('A%', '%C') ; like('abc', 'a%') ; ilike('abc', 'A%') ; rlike('abc', 'b') ; regexp_like('abc', '^b')
    'a' like 'a\\' ; 'a' like '\\a' ; 'a' rlike '(' ; null rlike '(' ; if(false, split('a', '('), null) ; 1 in (1.0, '2') ; 'a' in (1) ; null in (1) ; array(1) in (array(1), array(2))  ; 1 is not null is true
    named_struct('a', named_struct('b', array(1, 2))).a.b[1] ; array(named_struct('a', array(1)), named_struct('a', array(2, 3))).a[1] ; array(array(named_struct('a', 1))).a ; named_struct('a', 1, 'A', 2).a ; named_struct('a b', 1).${'`a b`'}
    map('a', array(1, 2))['a'][0] ; map('a', map('b', 1)).a.b ; map(1, 'a')['1'] ; map('1', 'a')[1] ; map(1.5, 'a')[1.50] ; map(array(1), 'a')[array(1)] ; map(DATE '2024-01-01', 1)['2024-01-01'] ; map(0D, 1)[-0.0D] ; map(-0.0D, 1)
    named_struct('1', 'a')['1'] ; array(map('a', 1), map('b', 2))[1]['b'] ; size(map('a', 1)) ; map(array(1), 2) ; map(struct(1), 2) ; map(true, 1) ; map(X'41', 1) ; map(TIMESTAMP '2024-01-01', 1) ; map(1e10, 1)
    map_entries(map('b', 1, 'a', null)) ; map_entries(null) ; map_from_arrays(array('a', 'b'), array(1, null)) ; map_from_arrays(array('a'), array(1, 2)) ; map_from_arrays(array('a', 'a'), array(1, 2)) ; map_from_arrays(array(null), array(1))
    map_from_entries(array(struct(1, 'a'), struct(2, null))) ; map_from_entries(array(struct(1, 'a'), null)) ; map_from_entries(array(1)) ; map_contains_key(map('a', null), 'a') ; map_contains_key(map(1, 2), 2L)
    map_from_entries(array_sort(map_entries(map('b', 1, 'a', 2)))) ; transform(array_sort(map_entries(map('b', 1, 'a', 2)), (l, r) -> r.value - l.value), e -> e.key)
    array_sort(array('b', 'a'), (l, r) -> map('a', 2, 'b', 1)[l] - map('a', 2, 'b', 1)[r]) ; array_sort(array('lo', 'hi'), (l, r) -> int(array_position(array('hi', 'lo'), l) - array_position(array('hi', 'lo'), r)))
    transform(sort_array(transform(array('b', 'A'), x -> struct(lower(x) as k, x))), s -> s.x) ; sort_array(arrays_zip(array(2, 1), array('a', 'b')))['1'] ; arrays_zip(array(2, 1), array('a', 'b')).${'`0`'}
    transform(array('a', 'b'), (x, i) -> concat(i + 1, '. ', x)) ; filter(array(5, 6, 7), (x, i) -> i % 2 = 0) ; transform(array(1, 2), (x, i) -> transform(array(3), (y, j) -> x * y + i - j)) ; transform(array(1), (x) -> x) ; transform(array(1), (x -> x))
    filter(array(1, 1, 2), (x, i) -> array_position(array(1, 1, 2), x) = i + 1) ; transform(array(1, 2, 3), (x, i) -> aggregate(slice(array(1, 2, 3), 1, i + 1), 0, (a, b) -> a + b)) ; transform(array(1), end -> end) ; transform(array(1), date -> date + 1)
    aggregate(array(1, 2, 3), cast(array() as array<int>), (a, x) -> concat(array(x), a)) ; aggregate(array(1.5D), double(0), (a, x) -> a + x, a -> round(a / 7, 3)) ; aggregate(array(2147483647, 1), 0, (a, x) -> a + x)
    aggregate(array('a', 'b', 'a'), cast(map() as map<string, int>), (m, x) -> map(x, coalesce(m[x], 0) + 1)) ; aggregate(array(1, 2), 1L, (a, x) -> a * x) ; reduce(array(true, null), true, (a, x) -> a and x) ; aggregate(array(1), 0Y, (a, x) -> a)
    zip_with(array('a', 'b'), array(1), (k, v) -> struct(k, v)) ; zip_with(array(1), null, (a, b) -> a) ; exists(array(0, null), x -> x is null) ; array_join(transform(split('a b', ' '), w -> upper(substring(w, 1, 1))), '')
    sort_array(cast(split('10,9,1', ',') as array<int>)) ; sort_array(transform(split('1.10,1.9', ','), v -> cast(split(v, '\\.') as array<int>))) ; array_join(array(1.50, 2), ',') ; array_join(array(1e10, 0.5D), ',') ; array_join(array(true), '')
    array_union(array(-0.0D), array(0D)) ; array_intersect(array(-0.0D), array(0D)) ; array_except(array(-0.0D), array(1D)) ; array_distinct(array(array(-0.0D), array(0D))) ; array_distinct(array(-0.0F)) ; array_distinct(array(struct(-0.0D)))
    sort_array(array(0D, -0.0D, 0D)) ; sort_array(array(0D, -0.0D, null), false) ; sort_array(array(-0.0D, 0D), false) ; array_sort(array(0D, -0.0D)) ; array_min(array(0D, -0.0D)) ; greatest(-0.0D, 0D) ; sort_array(array(0F, -0.0F))
    abs(-2147483648) ; abs(-128Y) ; -(-9223372036854775808) ; 2147483647 * 2 ; 9223372036854775807 + 1 ; -9223372036854775808 div -1 ; -2147483648 % -1 ; int(3000000000) ; tinyint('128') ; int(1e10) ; int('1e3') ; smallint(40000.5) ; round(2147483647, -1)
    decimal(1.5) ; cast('1,5' as decimal(3, 1)) ; cast('1e40' as decimal(38, 0)) ; cast(' 1.25 ' as decimal(3, 1)) ; cast(1e-50 as decimal(5, 2)) ; cast(true as decimal(1, 1)) ; cast(0.1F as decimal(20, 15)) ; cast('NaN' as decimal(5, 2)) ; cast('abcd' as char(2))
    int('\t1\n') ; int('\u00a01') ; int('\u00011') ; double('\u00a01') ; boolean(' T ') ; boolean('on') ; int('１') ; double('1_000') ; double('+inf') ; double('-nan') ; float('1.00000017881393432617187499') ; date('\u00a02024-01-01') ; string(2e23) ; string(1.0E-5F)
    repeat('ab', 2) ; repeat('a', -1) ; repeat(1, '2') ; translate('AaBb😀', 'ab😀a', '1') ; translate('abc', '', 'x') ; locate('b', 'abc') ; position('b' in 'abc') ; position('b', 'abcb', 3) ; chr(65) ; chr(321) ; chr(-1) ; char(233) ; log(2, 8) ; log(1, 8) ; log(0, 8)
    lower('İ') ; lower('ΑΣ') ; upper('ǆﬁ') ; length('e\u0301') ; reverse('e\u0301') ; trim('\u00a0a\n') ; hex('é') ; hex(-1) ; hex(1.9) ; concat(1, 2.50, true, DATE '2024-01-01') ; concat('a', null) ; 'a' || 1 || null ; character_length('ab')
    lpad(X'01', 3, X'00') ; contains(X'0102', X'02') ; left(X'0102', 1) ; 'b' collate utf8_lcase < 'C' ; 1 -- one ; 1 /* a /* b */ c */ + 1 ; 1.e2 ; 1e+2D ; '\ud83d\ude00' ; 'a' = "a" ; 0x10 ; (1) + (2) ; mod(7, -3) ; 7 div 2.0 ; 5 - -3 ; 5--3`,
];
