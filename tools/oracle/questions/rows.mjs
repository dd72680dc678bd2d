// Expressions over fixtures/spark/rows.ndjson, whose schema Spark infers and arrsort does without.
import { compose, CONSTANT_LEAVES } from './composed.mjs';
import { grid, list } from './grid.mjs';

const lists = list`ints ; reals ; words ; nested ; items`;
const scalars = list`id ; big ; huge ; price ; name ; digits ; day ; flag`;

export const rowQuestions = [
  ...grid(
    '?(?)',
    list`sort_array ; array_sort ; array_distinct ; array_compact ; array_max ; array_min ; reverse ; size ; flatten ; string`,
    lists,
  ),
  ...grid(
    list`shuffle(?, 42) ; slice(?, -2, 2) ; ?[1] ; get(?, id) ; try_element_at(?, -1) ; array_join(?, '|', '-') ; arrays_zip(?, ints)`,
    lists,
  ),
  ...grid(
    '?(?, ?)',
    list`array_contains ; array_position ; array_remove ; array_append`,
    list`ints ; reals ; words`,
    list`2 ; 0.1 ; 0.1D ; 'b' ; id ; name`,
  ),
  ...grid(
    '?(?, ?)',
    list`array_union ; array_except ; array_intersect ; arrays_overlap ; concat`,
    list`ints ; reals`,
    list`ints ; array(2, null) ; array(0.1, 2.5)`,
  ),
  ...grid('? ? ?', scalars, list`+ ; * ; / ; % ; > ; = ; ||`, list`2 ; 0.1 ; '7' ; id ; price`),
  ...grid(
    list`-? ; abs(?) ; round(?, 1) ; ceil(?) ; sign(?) ; length(?) ; hex(?) ; int(?) ; double(?) ; date(?) ; boolean(?) ; cast(? as decimal(6, 1)) ; try_cast(? as int) ; format_string('%s', ?)`,
    scalars,
  ),
  ...compose(400, 2, {
    ...CONSTANT_LEAVES,
    N: list`id ; price ; user.age ; 1.5 ; 2D`,
    A: list`ints ; items.qty ; get(nested, 0) ; array(1, 2)`,
    S: list`name ; digits ; user.city ; 'a'`,
    B: list`flag ; true`,
  }),
  ...list`
    transform(filter(ints, x -> x > 0), x -> x * 2) ; transform(reals, x -> x * 2) ; aggregate(ints, 0L, (a, x) -> a + coalesce(x, 0)) ; aggregate(reals, 0D, (a, x) -> a + x)
    array_sort(items, (l, r) -> case when l.sku < r.sku then 1 when l.sku > r.sku then -1 else 0 end) ; transform(items, x -> x.qty * price) ; items.sku ; get(items, 0).SKU
    user.city ; USER['age'] + 1 ; struct(id, user.city, 1) ; map('k', id) ; big * big ; big + 1 ; huge - 1 ; day > DATE '2024-01-01' ; to_date(day) ; coalesce(day, DATE '2000-01-01')
    sequence(1, id) ; array_repeat(name, int(id)) ; if(flag, id, price) ; coalesce(price, 0) ; greatest(id, price, 2) ; id in (1, 3) ; price in (0.1, 2.5) ; name in ('b', null)
    concat_ws('/', name, words) ; split(name, '') ; substring(name, id) ; name rlike '^[a-z]' ; case id when 1 then 'one' else name end ; not flag ; flag and id > 1 ; nullif(id, 2)
    ints = array(3, 1, 2) ; ints < reals ; user = user ; sort_array(ints, flag) ; size(name) ; upper(ints) ; id.x ; array(id, digits) ; coalesce(id, '7') ; array(id, 0.5) ; id div 2 ; id & 1`,
];

/** For the names that `--select` gives to columns without `AS`. */
export const nameQuestions = list`
  id ; ID ; user.city ; items.sku ; ints[0] ; items[0].sku ; user['city'] ; 1 ; 1.50 ; 2L ; 1e3 ; 'a' ; null ; true ; DATE '2024-01-01' ; X'0a' ; id + 1 ; -id ; (id + 1) * 2 ; id / 2 ; id % 2 ; id div 2
  id = 1 ; id == 1 ; id != 1 ; id <=> 1 ; id >= 1 ; not flag ; flag and flag or flag ; flag and flag and flag ; id is null ; id is not null ; id in (1, 2) ; id not in (1) ; id between 1 and 2
  name like 'a%' ; name rlike 'a' ; name || 'a' ; name || 'a' || 'b' ; cast(id as string) ; cast(id + 1 as int) ; try_cast(name as int) ; int(id) ; size(ints) ; SIZE(ints) + user.age ; array_max(ints) ; sort_array(ints)
  sort_array(ints, false) ; slice(ints, 1, 2) ; upper(name) ; round(price) ; round(price, 1) ; floor(price) ; ceil(price) ; sign(price) ; if(flag, 1, 2) ; coalesce(id, 0) ; split(name, ',') ; substring(name, 2)
  case when flag then 1 else 2 end ; case id when 1 then 2 end ; transform(ints, x -> x + 1) ; array(id, 1) ; struct(id) ; named_struct('a', id) ; element_at(ints, 1) ; array_join(words, ',') ; regexp_extract(name, 'a') ; regexp_replace(name, 'a', 'b') ; id as n ; id n`;
