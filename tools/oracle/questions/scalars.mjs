// The functions that are not about arrays.
import { grid, list } from './grid.mjs';

const numbers = list`null ; 0 ; -128Y ; -15 ; -2147483648 ; 9223372036854775807 ; 2.5 ; -0.05 ; 99.95 ; 2.5D ; -0.4D ; 1.005D ; 1e20 ; 0.15F ; double('NaN') ; double('-inf') ; '-1.5' ; 'x' ; true`;
const texts = list`null ; '' ; '  a b\t ' ; 'Straße İΣ' ; 'a😀b' ; 120 ; 1.50 ; X'C3A9' ; DATE '2024-01-02' ; array('a')`;
const patterns = list`',' ; '' ; '\\s+' ; '(\\w)(\\d)?' ; '^' ; '$' ; '(?i)A' ; '[^a-z&&[^,]]' ; '\\p{Alpha}+' ; '\\Q.\\E' ; 'b*' ; '.' ; '(' ; null`;
const subjects = list`'a1,b, ,C.,,' ; '' ; 'ab😀\n'`;
const dates = list`null ; '2024-02-29' ; '2024-2-9 1:2:3' ; '2024-02-29T23:30:00-01:00' ; '29/02/2024' ; '' ; DATE '2024-02-29' ; TIMESTAMP '2024-02-29 23:59:59.999' ; 86400`;

export const scalarQuestions = [
  ...grid('?(?)', list`abs ; sign ; round ; bround ; floor ; ceil ; isnan ; sqrt ; hex`, numbers),
  ...grid('?(?, ?)', list`round ; floor ; ceil`, numbers, list`1 ; 2 ; -1`),
  ...grid(
    '?(?, ?)',
    list`pow ; mod ; pmod ; nullif ; nvl ; least ; nanvl`,
    list`null ; -7 ; 2.5 ; double('NaN')`,
    list`null ; 0 ; -7 ; 3L ; 2.5D`,
  ),
  ...grid(
    '?(?)',
    list`lower ; upper ; trim ; ltrim ; rtrim ; length ; reverse ; hex ; base64 ; isnull ; isnotnull`,
    texts,
  ),
  ...grid(
    'substring(?, ?, ?)',
    list`'a😀cde' ; X'010203'`,
    list`null ; -9 ; -2 ; 0 ; 1 ; 2 ; 9`,
    list`-1 ; 0 ; 2 ; 7 ; 2147483647`,
  ),
  ...grid(
    '?(?, ?)',
    list`startswith ; endswith ; contains ; instr ; replace ; trim`,
    list`'a😀ba' ; '' ; null`,
    list`'a' ; 'ba' ; ''`,
  ),
  ...grid(
    list`split(?, ?) ; split(?, ?, 2) ; regexp_extract(?, ?, 0) ; regexp_extract(?, ?) ; regexp_replace(?, ?, '<$0>') ; ? rlike ?`,
    subjects,
    patterns,
  ),
  ...grid(
    "regexp_replace('a1b', '([a-z])(1){0,1}', ?)",
    list`'$2$1' ; '$3' ; '$12' ; '\\$1' ; '$' ; '\\' ; '$&' ; null`,
  ),
  ...grid(
    'format_string(?, ?)',
    list`'%s' ; '%5d|' ; '%-6s|' ; '%+,d' ; '%05d' ; '%x' ; '%.2f' ; '%08.1f' ; '%e' ; '%g' ; '%b' ; '%.2S' ; '%c' ; '%(,.0f'`,
    list`null ; 65 ; -1234567L ; 1.005D ; -12345.5D ; 0.1F ; 2.50 ; 'abc' ; true ; double('NaN')`,
  ),
  ...grid('?(?)', list`to_date ; to_timestamp ; try_to_timestamp ; year ; month ; day ; hour`, dates),
  ...grid('?(?, ?)', list`to_date ; to_timestamp`, dates, list`'dd/MM/yyyy' ; 'yyyy-MM-dd' ; null`),
  ...grid('unbase64(?)', list`'YWJj' ; 'YQ==' ; 'YQ' ; 'Y' ; '' ; 'YW\nJj' ; 'Y*Q==' ; 'YQ=' ; 'YQ==YQ==' ; null`),
  ...list`
    round(25, -1) ; round(125Y, -1) ; round(1.5, null) ; round(1.5, 40) ; round(15.5, -40) ; round(1.5D, 400) ; round(15, -40) ; bround(25, -1) ; bround(0.125D, 2) ; round(1.5, 1L)
    transform(array(1), x -> round(1.55, x)) ; coalesce(null) ; coalesce() ; coalesce(null, '1', 2) ; greatest(1) ; greatest(map(1, 1), map(1, 2)) ; least('b', null, 'a')
    if(null, 1, 2) ; if(1, 1, 2) ; if('true', 1, 2) ; ifnull(null, 2) ; nvl2(null, 1, 2.5) ; nullif('a', 'a') ; nullif(1, '1') ; nullif(array(1), array(1))
    substring('hello', 2) ; substr('hello', -3) ; substring('hello' from 2 for 2) ; substring(12345, '2', 2.9) ; left('hello', 2) ; right('hello', 2) ; right('hello', -1)
    trim(both 'x' from 'xaxx') ; trim(leading 'xy' from 'yxax') ; trim(trailing from ' a ') ; trim('x' from 'xax') ; ltrim('x', 'xax') ; replace('aaa', 'aa', '$&')
    lpad('7', 3, '0') ; rpad('ab', 5, 'xy') ; lpad('hello', 2) ; lpad('a', 3, '') ; rpad('a', -1) ; unhex('4a4') ; unhex('zz') ; base64(array_join(array_repeat('abc', 30), ''))
    concat_ws('-') ; concat_ws(null, 'a') ; concat_ws('-', 'a', null, array('b', null), 1, array()) ; concat_ws(',', array(1, 2)) ; concat_ws(',', array(array('a')))
    split('a,b,c', ',', 0) ; split('a,b,c', ',', 1) ; split('abc', '', 5) ; split('a|b', '|') ; split('a.b', '[.]') ; split('aXb', '(?=X)') ; split('a,b', '(,)') ; split(',a', ',')
    regexp_extract('a1', '(a)(2)?', 2) ; regexp_extract('a', '(a)', -1) ; regexp_extract('b', '(a)', 5) ; regexp_extract_all('a1b22', '(\\d+)') ; regexp_replace('aaa', 'a', 'b', 2)
    regexp_replace('a', 'a', 'b', 0) ; regexp_replace('a', 'a', 'b', 5) ; regexp_replace('ab', '(?<first>a)', '[${'${first}'}]') ; 'a-b' rlike 'a\\-b' ; 'a]' rlike '[]a]]' ; 'é' rlike '\\w' ; 'é' rlike '\\p{L}'
    'a\nb' rlike '(?s)a.b' ; 'a\nb' rlike '(?m)^b' ; 'ab' rlike '\\Aab\\z' ; 'aa' rlike '(a)\\1' ; 'a}' rlike 'a}' ; 'a-' rlike '^[\\w-.]+$' ; '\u00a0' rlike '\\s' ; 'É' rlike '(?i)é' ; 'aab' rlike 'a++b' ; 'aa' rlike '(?>a+)a'
    format_string('%2$s %1$s %%', 'a', 'b') ; format_string('%s %s', 1) ; format_string('%q', 1) ; format_string('%0$s', 1) ; format_string(null, 1) ; printf('%o %#X %<d', 8, 255) ; format_string('%x', -1) ; format_string('%s', 1e10)
    to_date('5 Jan 2024', 'd MMM yyyy') ; to_timestamp('2024-01-05 01:02 PM', 'yyyy-MM-dd hh:mm a') ; to_date('31/02/2024', 'dd/MM/yyyy') ; to_date(20240105, 'yyyyMMdd') ; to_timestamp(1.5)
    datediff('2024-03-01', DATE '2024-02-01') ; date_add('2024-02-28', 2) ; date_sub(DATE '2024-03-01', 1) ; minute('2024-01-01 10:20:30') ; second('2024-01-01 10:20:30.9')
    struct() ; struct(1, 'a') ; struct(1 as a, 2) ; struct(struct(1 as a).a) ; transform(array(1), x -> struct(x, x + 1)) ; named_struct() ; named_struct('a') ; named_struct(1, 2) ; named_struct(null, 1) ; named_struct('a' || 'b', 1)
    map() ; map(1) ; map(null, 1) ; map('a', 1, 'a', 2) ; map(1, 'a', 2.5, null) ; map('a', 1, 'b', 2.5) ; map(map(1, 2), 1) ; map_keys(map('b', 1, 'a', 2)) ; map_values(map('b', 1, 'a', null)) ; map_keys(null)`,
];
