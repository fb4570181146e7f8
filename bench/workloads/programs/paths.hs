-- The job of paths.ski, by the same algorithm.
import Data.Maybe
import Std

data Road = Road Int Int Int
data Walk = Walk Int Int Int

road line = let parts = words line in Road (number (parts !! 0)) (number (parts !! 1)) (number (parts !! 2))
atlas = foldl (\m r@(Road start _ _) -> insertWith (++) start [r] m) Tip
cost rise = if rise < 0 then negate rise else 1 + 3 * rise
cheaper (Walk x _ _) (Walk y _ _) = x <= y
extend spent height queue (Road _ end rise) = push cheaper (Walk (spent + cost rise) end (height + rise)) queue

search roads best queue = case pop cheaper queue of
  Nothing -> best
  Just (walk@(Walk spent place height), rest)
    | isJust (find place best) -> search roads best rest
    | otherwise -> search roads (insertWith const place walk best)
                          (foldl (extend spent height) rest (fromMaybe [] (find place roads)))

report text = unlines (map show [length walks, sum [s | Walk s _ _ <- walks], sum [h | Walk _ _ h <- walks]])
  where walks = map snd (items (search (atlas (map road (lines text))) Tip (push cheaper (Walk 0 0 0) Empty)))

main = interact report
