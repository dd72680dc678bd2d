// Seeded random compositions. They are built by type, so that most have a value.
import { list } from './grid.mjs';

const FORMS = {
  N: list`
    (N + N) ; (N - N) ; (N * N) ; (N / N) ; (N % N) ; abs(N) ; round(N, 1) ; floor(N) ; sign(N) ; coalesce(N, N) ; if(B, N, N)
    greatest(N, N) ; nullif(N, N) ; array_max(array(N, N)) ; double(I) ; I ; I ; case when B then N when B then N end
    array_min(R) ; get(R, I) ; aggregate(R, 0D, (s, x) -> s + x) ; try_divide(N, N) ; pmod(N, N) ; ceil(N, 1) ; bround(N, 2) ; cast(N as decimal(12, 3)) ; -(N)`,
  I: list`
    size(A) ; length(S) ; (I + I) ; (I * I) ; array_min(A) ; get(A, I) ; try_element_at(A, I) ; element_at(A, I) ; int(N)
    int(array_position(A, I)) ; int(aggregate(A, 0L, (s, x) -> s + coalesce(x, I))) ; try_cast(S as int) ; case I when I then I else I end
    datediff(T, T) ; instr(S, S) ; size(W) ; month(T)`,
  A: list`
    array(I, I, I) ; sort_array(A) ; sort_array(A, false) ; array_sort(A) ; reverse(A) ; array_distinct(A) ; array_compact(A) ; concat(A, A)
    array_union(A, A) ; array_except(A, A) ; array_intersect(A, A) ; slice(A, I, 2) ; array_append(A, I) ; array_prepend(A, I)
    array_remove(A, I) ; array_insert(A, I % 7, I) ; array_repeat(I, 2) ; flatten(array(A, A)) ; sequence(I % 5, I % 5) ; shuffle(A, 3)
    transform(A, (x, i) -> x * i + I) ; filter(A, x -> x > I) ; zip_with(A, A, (a, b) -> a - b) ; transform(split(S, ''), c -> length(c))
    array_sort(A, (l, r) -> int(coalesce(r % 3 - l % 3, 0))) ; transform(W, w -> length(w)) ; transform(R, x -> int(x))`,
  R: list`array(double(N), N) ; sort_array(R, false) ; array_distinct(R) ; array_union(R, R) ; transform(R, x -> x * N) ; filter(R, x -> x >= N) ; transform(A, x -> x / 2)`,
  W: list`
    array(S, S) ; split(S, 'a') ; sort_array(W) ; array_sort(W) ; array_except(W, W) ; array_remove(W, S) ; concat(W, W) ; transform(W, (w, i) -> w || i)
    cast(R as array<string>) ; array_sort(W, (l, r) -> case when l < r then 1 when l > r then -1 else 0 end) ; sort_array(arrays_zip(A, array(S, S)))['1']`,
  T: list`(T + int(I % 400)) ; (T - interval 1 month) ; least(T, T) ; array_max(sequence(T, T)) ; to_date(string(T)) ; if(B, T, T)`,
  S: list`upper(S) ; trim(S) ; reverse(S) ; (S || S) ; substring(S, I, I) ; string(N) ; string(A) ; array_join(A, S) ; concat_ws('-', S, N) ; hex(I) ; array_max(W) ; array_join(W, S, '?') ; string(T) ; lower(S) ; regexp_replace(S, '[aé1]', '-') ; format_string('%s|%3d', S, I)`,
  B: list`
    (N < N) ; (N = N) ; (S >= S) ; (A < A) ; (A <=> A) ; (B and B) ; (B or B) ; (not B) ; (N is null) ; (I in (I, I)) ; (N between N and N)
    array_contains(A, I) ; arrays_overlap(A, A) ; exists(A, x -> x = I) ; forall(A, x -> x < N) ; (S like '%a%')
    array_contains(W, S) ; (T < T) ; (struct(I, S) < struct(I, S)) ; (R = R)`,
};

const CONSTANT_LEAVES = {
  N: list`1.5 ; -0.25 ; 100.125 ; 2.5D ; -3D ; 0.1F ; 7L ; 3 ; 2Y ; 12345678901234567890.5 ; double(null)`,
  I: list`0 ; 1 ; 2 ; 3 ; -1 ; -2 ; 5 ; 100000 ; int(null)`,
  A: list`array(3, 1, 2) ; array(2, null, 2, -1) ; array(5) ; array(0, 1, 1, 3, 5) ; cast(array() as array<int>)`,
  S: list`'a' ; ' Ab ' ; '' ; '12' ; 'é😀a' ; string(null)`,
  B: list`true ; false ; boolean(null)`,
  R: list`array(2.5D, null, -0.0D, 0D) ; array(double('NaN'), 1e-3, 7D) ; array(0.1D)`,
  W: list`array('b', null, 'B', '') ; array('é', 'z', '😀', 'a', 'a')`,
  T: list`DATE '2024-01-31' ; DATE '2023-12-31' ; date(null)`,
};

const ROW_LEAVES = {
  ...CONSTANT_LEAVES,
  N: list`id ; price ; user.age ; 1.5 ; 2D`,
  A: list`ints ; items.qty ; get(nested, 0) ; array(1, 2)`,
  S: list`name ; digits ; user.city ; 'a'`,
  B: list`flag ; true`,
  R: list`reals ; array(price, 1D)`,
  W: list`words ; items.sku`,
  T: list`to_date(day) ; DATE '2024-01-31'`,
};

function compose(count, seed, leaves) {
  let state = seed;
  const pick = (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
  const build = (type, depth) =>
    depth <= 0
      ? pick(leaves[type])
      : pick(FORMS[type]).replace(/\b[NIASBRWT]\b/g, (part) => build(part, depth - pick([1, 1, 2])));
  return Array.from({ length: count }, () => build(pick([...'NNIAAASBRWWT']), 3));
}

export const composedConstants = (seed) => compose(1200, seed, CONSTANT_LEAVES);
export const composedOverRows = (seed) => compose(400, seed + 1, ROW_LEAVES);
