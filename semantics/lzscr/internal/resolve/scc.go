package resolve

import "slices"

// stronglyConnected returns the components of a graph, each after those that it
// has edges to. It is Tarjan's algorithm with a stack of its own, since a path
// may be as long as the program.
func stronglyConnected(edges [][]int) (components [][]int) {
	type visit struct{ node, nextEdge int }
	const unseen = 0
	finished := len(edges) + 1 // above every real number, so that it lowers nothing
	number, lowest := make([]int, len(edges)), make([]int, len(edges))
	var path []visit
	var open []int
	count := 0
	enter := func(node int) {
		count++
		number[node], lowest[node] = count, count
		path = append(path, visit{node: node})
		open = append(open, node)
	}
	for root := range edges {
		if number[root] == unseen {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			node := top.node
			if top.nextEdge < len(edges[node]) {
				if target := edges[node][top.nextEdge]; number[target] == unseen {
					enter(target)
				} else {
					lowest[node] = min(lowest[node], lowest[target])
					top.nextEdge++
				}
				continue
			}
			path = path[:len(path)-1]
			if lowest[node] == number[node] {
				start := len(open) - 1
				for open[start] != node {
					start--
				}
				for _, member := range open[start:] {
					lowest[member] = finished
				}
				components = append(components, slices.Sorted(slices.Values(open[start:])))
				open = open[:start]
			}
		}
	}
	return components
}

func isCycle(edges [][]int, component []int) bool {
	return len(component) > 1 || slices.Contains(edges[component[0]], component[0])
}
