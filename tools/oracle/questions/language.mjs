// Literals, operators, coercion and casts.
import { grid, list } from './grid.mjs';

const typed = list`null ; true ; 3Y ; 7 ; -5L ; 2.50 ; 1.1F ; 0.5D ; '4' ; DATE '2024-02-29' ; array(1)`;
const edges = list`0 ; -1 ; 2147483647 ; -9223372036854775808 ; 99999999999999999999999999999999999999 ; 0.000001234567`;
const doubles = list`double('NaN') ; double('inf') ; -0.0D ; 0D`;
const types = list`boolean ; tinyint ; int ; bigint ; float ; double ; decimal(5,2) ; string ; binary ; date ; timestamp`;
const castable = list`
  null ; true ; 0 ; 300 ; -7Y ; 9007199254740993 ; 1.005 ; -999.995 ; 1e10 ; 1.5e-5 ; -2.7D ; 0.1F ; 1e30 ; double('NaN')
  '' ; ' 12 ' ; '1.5' ; '1e2' ; '+7' ; 'yes' ; '-Infinity' ; '1d' ; '.5' ; '99999999999' ; '2024-1-5' ; '2023-02-29'
  '2024-01-05 10:20:30.123456' ; '2024-01-05T23:00:00-02:00' ; DATE '1969-12-31' ; TIMESTAMP '1969-12-31 23:59:58.5'
  X'3132' ; array(1, null) ; named_struct('a', 1, 'b', null) ; map('k', 1.0)`;

export const languageQuestions = [
  ...grid('? ? ?', typed, list`+ ; * ; / ; % ; = ; <`, typed),
  ...grid(list`? div ? ; ? || ? ; array(?, ?) ; if(false, ?, ?) ; greatest(?, ?) ; ? in (?, null)`, typed, typed),
  ...grid('? ? ?', edges, list`- ; * ; / ; % ; div`, edges),
  ...grid('? ? ?', doubles, list`= ; < ; <=> ; * ; %`, doubles),
  ...grid(list`? and ? ; ? or ? ; ? <=> ?`, list`true ; false ; null ; 'true'`, list`true ; false ; null ; 1`),
  ...grid(list`-(?) ; +(?) ; ~(?) ; not ? ; ? is null ; ? is not true ; ? is unknown`, typed),
  ...grid('cast(? as ?)', castable, types),
  ...grid('try_cast(? as ?)', castable, list`int ; date ; array<string>`),
  ...grid(
    '? ? ?',
    list`'abc' ; 'a%c' ; '' ; null ; 'A\n😀'`,
    list`like ; not ilike`,
    list`'a%' ; '_b_' ; '%' ; 'a\\%c' ; 'a__' ; 'a\\' ; '\\a'`,
  ),
  ...grid('? between ? and ?', list`2 ; null ; '2'`, list`1 ; 2.5 ; null`, list`3 ; 1 ; null`),
  ...grid(
    '? ? interval ?',
    list`DATE '2024-01-31' ; TIMESTAMP '2024-01-31 10:00:00'`,
    list`+ ; -`,
    list`1 day ; 1 month ; '2' years ; 36 hours ; '1 week' ; 1 day 2 minutes ; -1 second`,
  ),
  ...list`
    2147483648 ; -2147483648 ; 9223372036854775808 ; 128Y ; -128Y ; 40000S ; 1. ; .5 ; 0.00 ; 007 ; 1e3 ; 1E-2BD ; 1e3BD ; 10BD
    1e400 ; 1e39F ; -0.0 ; 100.0 ; 0.05 ; 1.123456789012345678901234567890123456789 ; 9223372036854775808L ; - - 1 ; -(-2147483648)
    'a' 'b' ; "it's" ; 'it''s' ; "a""b" ; 'a\tb\\c\'d' ; '\u00e9\U0001F600' ; '\101\0\Z\%\_\q' ; r'a\tb' ; X'abc' ; X'' ; X'zz' ; 'open
    DATE '2024' ; DATE 'soon' ; TIMESTAMP '2024-01-01' ; TIMESTAMP '2024-06-01 12:00:00 Europe/Paris' ; TRUE ; Null
    1 + 2 * 3 - 4 ; 2 - 3 - 4 ; 1 + 2 || 3 ; 1 || 2 + 3 ; not 1 = 2 ; not true and false ; true or true and false ; ! true
    1 == 1 ; 1 != 2 ; 1 <> 1 ; 1 !> 2 ; 2 >= 2 ; 1 <= 0 ; 1 < 2 = true ; 1 /* one */ + 2 ; 1 + ; (1 ; 1 2 ; 6 & 3 ; 6 | 3 ; 6 ^ 3L ; 1 | 2 & 4 + 1
    1 << 4 ; -16 >> 2 ; -1 >>> 28 ; 1L << 65 ; 1 is distinct from null ; null is not distinct from null ; 1 = 1 is true
    127Y + 1Y ; 32767S * 2S ; 2147483647 + 1L ; 9007199254740991 + 2 ; 4294967296 * 4294967296 ; 0 * -5 ; -4 % 2 ; -2147483648 div -1
    1.0 / 3 ; 10 / 4.0 ; 1.5 * 100 ; 1.5 + 1L ; 1.5 + (1 + 1) ; 1.5 + 1Y ; 2 / 0.0 ; 5 % 0D ; 1e308 * 10 ; '1.5' + 1 ; '1.5' + 1.0 ; 'a' = 1
    null + 1 / 0 ; 1 / 0 + null ; null / 0 ; (1 / 0) / null ; false and 1 / 0 > 0 ; if(true, 1, 1 / 0) ; coalesce(1, 1 div 0)
    9007199254740993 = 9007199254740992D ; 0.1 = 0.1D ; 0.1F = 0.1D ; 16777217 = 16777216F ; '10' < '9' ; '😀' > '～' ; X'80' > X'7F'
    DATE '2024-01-01' = '2024-1-1' ; DATE '2024-01-01' < TIMESTAMP '2024-01-01 00:00:01' ; DATE '2024-01-01' = '2024-01-01 10:00:00'
    array(1, null) = array(1, null) ; array(1) < array(1.5) ; array(1) = array('1') ; (1, 'a') < (1, 'b') ; map(1, 2) = map(1, 2)
    named_struct('a', 1) = named_struct('b', 1) ; (1, 2) in ((1, 2), (3, 4)) ; 1 not in (2, 3) ; 1 not in (2, null) ; 'a' in ('a', 'b')
    case when false then 1 end ; case when null then 1 else 2.5 end ; case 2 when 1 then 'a' when 2.0 then 'b' end ; case when 1 then 1 end
    case null when null then 1 else 0 end ; case when true then 1 when false then 'x' else 2.5 end ; case when true then array(1) else array(1.5) end
    array(1, 2)[1] ; array(1)[1] ; array(1)[-1] ; array(1)[null] ; array(1)[0L] ; array(1)['0'] ; array(1)[0.0] ; map('a', 1)['a'] ; map('a', 1)['b'] ; map(1, 2)[1L]
    named_struct('a', 1).A ; named_struct('a', 1)['a'] ; named_struct('a', 1).b ; array(named_struct('a', 1), null).a ; map('a', 1).a ; (1).a ; 'abc'[0]
    '1'::int + 1 ; -1::string ; cast(array('1', null) as array<int>) ; cast(array('x') as array<int>) ; try_cast(array('x', '1') as array<int>)
    cast(struct(1, '2') as struct<a: string, b int>) ; cast(map(1, 2) as map<string, double>) ; cast(array(array(1)) as array<array<long>>) ; cast(1 as integr)
    cast(12345.678 as decimal) ; cast(1 as decimal(39, 0)) ; cast(1.5 as numeric(3)) ; cast(1 as varchar(3)) ; cast(array() as array<date>) ; cast(1e-7BD as string)
    string(1e7) ; string(9999999D) ; string(0.001D) ; string(0.0001D) ; string(-0.0D) ; string(1e10F) ; string(123456.789F) ; double(0.1F) ; int(2147483647.9D)
    bigint(9.223372036854775807e18) ; string(array(array('a'), null, array())) ; string(TIMESTAMP '2024-01-01 00:00:00.120') ; int('1.0') ; double('0x1p3') ; float('1e50')
    'a_c' like 'a#_c' escape '#' ; 12 like '1%' ; 'abc' like any ('x%', '%c') ; 'abc' like all ('a%', '%x') ; 'abc' not rlike '^b' ; 'abc' regexp 'b'
    x -> x ; nope ; nope(1) ; size() ; size(array(), 1) ; abs(x -> x)`,
];
