-- The job of spelling.ski, by the same algorithm.
row :: String -> [Int] -> Char -> [Int]
row word above c = scanl cell (head above + 1) (zip (zip word above) (tail above))
  where cell left ((letter, corner), up) = min (min left up + 1) (if letter == c then corner else corner + 1)

distance word misspelt = foldl (row word) [0 .. length word] misspelt !! length word

nearest known misspelt = unwords [misspelt, word, show score]
  where scored = [(distance word misspelt, word) | word <- known]
        (score, word) = foldl (\a b -> if fst a <= fst b then a else b) (head scored) scored

main = interact (\text -> let rows = map words (lines text) in unlines (map (nearest (rows !! 0)) (rows !! 1)))
