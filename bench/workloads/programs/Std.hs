-- std/map and std/heap, by the same algorithms.
module Std where

data Map k v = Tip | Branch Int k v (Map k v) (Map k v)

size Tip = 0
size (Branch n _ _ _ _) = n

find :: Ord k => k -> Map k v -> Maybe v
find _ Tip = Nothing
find key (Branch _ k v left right)
  | not (k <= key) = find key left
  | key <= k = Just v
  | otherwise = find key right
{-# INLINABLE find #-}

insertWith :: Ord k => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith _ key value Tip = Branch 1 key value Tip Tip
insertWith f key value (Branch n k v left right)
  | not (k <= key) = balance k v (insertWith f key value left) right
  | key <= k = Branch n key (f value v) left right
  | otherwise = balance k v left (insertWith f key value right)
{-# INLINABLE insertWith #-}

items m = go m []
  where go Tip rest = rest
        go (Branch _ k v left right) rest = go left ((k, v) : go right rest)

branch k v left right = Branch (1 + size left + size right) k v left right
outweighs heavy light = size heavy + 1 > 3 * (size light + 1)
leansOut inner outer = size inner + 1 < 2 * (size outer + 1)
balance k v left right
  | outweighs right left, Branch _ rk rv inner outer <- right =
      if leansOut inner outer then branch rk rv (branch k v left inner) outer
      else case inner of Branch _ ik iv a b -> branch ik iv (branch k v left a) (branch rk rv b outer)
  | outweighs left right, Branch _ lk lv outer inner <- left =
      if leansOut inner outer then branch lk lv outer (branch k v inner right)
      else case inner of Branch _ ik iv a b -> branch ik iv (branch lk lv outer a) (branch k v b right)
  | otherwise = branch k v left right

data Heap a = Empty | Heap Int a (Heap a) (Heap a)

rank Empty = 0
rank (Heap n _ _ _) = n

union _ Empty second = second
union _ first Empty = first
union atMost first@(Heap _ x a b) second@(Heap _ y c d)
  | atMost x y = node x a (union atMost b second)
  | otherwise = node y c (union atMost first d)
  where node x a b = if rank b <= rank a then Heap (rank b + 1) x a b else Heap (rank a + 1) x b a

push atMost x heap = union atMost heap (Heap 1 x Empty Empty)
pop _ Empty = Nothing
pop atMost (Heap _ x left right) = Just (x, union atMost left right)

-- The Prelude's `read` is a general parser, and far slower.
number :: String -> Int
number ('-' : digits) = negate (number digits)
number digits = foldl (\n c -> 10 * n + fromEnum c - 48) 0 digits
