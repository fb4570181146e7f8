-- The workloads beside this file, with machine integers and data types: direct NAME SIZE
import System.Environment

data N = Z | S N
p Z = Z
p (S m) = m
le Z _ = True
le (S _) Z = False
le (S a) (S b) = le a b
tk x y w = if le x y then w else tk (tk (p x) y w) (tk (p y) w x) (tk (p w) x y)
toN 0 = Z
toN n = S (toN (n - 1 :: Int))
fromN Z = 0 :: Int
fromN (S n) = 1 + fromN n

data B = E | O B | I B
inc E = I E
inc (O m) = I m
inc (I m) = O (inc m)
plus E b = b
plus a E = a
plus (O x) (O y) = O (plus x y)
plus (O x) (I y) = I (plus x y)
plus (I x) (O y) = I (plus x y)
plus (I x) (I y) = O (inc (plus x y))
fib Z = E
fib (S Z) = I E
fib (S m@(S k)) = plus (fib m) (fib k)
ones E = 0 :: Int
ones (O m) = ones m
ones (I m) = 1 + ones m

safe :: Int -> Int -> [Int] -> Bool
safe q d [] = True
safe q d (c:cs) = not (q == c || abs (q - c) == d) && safe q (d + 1) cs
place n k = iterate (concatMap (\qs -> [q:qs | q <- [1..n], safe q 1 qs])) [[]] !! k

steps :: Int -> Int
steps n = if n <= 1 then 0 else 1 + steps (if even n then div n 2 else 3 * n + 1)

main = do
  [name, size] <- getArgs
  let n = read size
  print $ case name of
    "tak" -> fromN (tk (toN (3 * n)) (toN (2 * n)) (toN n))
    "fib" -> ones (fib (toN n))
    "queens" -> length (place n n)
    "collatz" -> sum (map steps [1..n])
