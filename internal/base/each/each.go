// Package each has the operations on slices that package slices lacks.
package each

// Map returns the result of convert for each item, in order. It returns nil for no items.
func Map[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Is reports whether every item passes a test. It stops at the first that does not.
func Is[T any](items []T, test func(T) bool) bool {
	for _, item := range items {
		if !test(item) {
			return false
		}
	}
	return true
}
