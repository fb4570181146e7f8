-- The job of life.ski, by the same algorithm.
import Data.Maybe
import Std

data Cell = Cell Int Int deriving (Eq, Ord)

around (Cell x y) = [Cell (x + dx) (y + dy) | dx <- [-1, 0, 1], dy <- [-1, 0, 1]]
fromList = foldl (\m cell -> insertWith const cell True m) Tip
cells = map fst . items

next alive = fromList [cell | (cell, n) <- items counts, n == 3 || n == 4 && isJust (find cell alive)]
  where counts = foldl (\m cell -> insertWith (+) cell (1 :: Int) m) Tip (concatMap around (cells alive))

picture rows = fromList [Cell x y | (y, row) <- zip [0 ..] rows, (x, '#') <- zip [0 ..] row]

history :: Int -> Map Cell Bool -> [Int]
history 0 alive = [sum [x | Cell x _ <- cells alive], sum [y | Cell _ y <- cells alive]]
history left alive = size alive : history (left - 1) (next alive)

main = interact (\text -> let first : rows = lines text in unlines (map show (history (number first) (picture rows))))
