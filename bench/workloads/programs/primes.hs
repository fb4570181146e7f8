-- The job of primes.ski, by the same algorithm.
isPrime :: Int -> Bool
isPrime n = all (\d -> n `mod` d /= 0) (takeWhile (\d -> d * d <= n) [2 ..])

main = interact (\text -> show (length (filter isPrime [2 .. read text])) ++ "\n")
