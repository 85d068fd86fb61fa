package ssa

import "slices"

// Dominators is the tree in which a block's ancestors are those that every path to
// it passes through.
type Dominators struct {
	// Preorder lists each block before those it dominates, which follow it without a
	// gap. Siblings keep the order of Func.Blocks.
	Preorder []*Block

	parent      []*Block // by ID
	first, last []int32  // by ID: the block's subtree, as a range of Preorder
}

// Parent returns the immediate dominator, or nil for the entry.
func (d *Dominators) Parent(b *Block) *Block { return d.parent[b.ID] }

// Dominates reports whether a is b or an ancestor of b.
func (d *Dominators) Dominates(a, b *Block) bool {
	return d.first[a.ID] <= d.first[b.ID] && d.first[b.ID] <= d.last[a.ID]
}

// Dominators analyses a canonical function.
func (f *Func) Dominators() *Dominators {
	d := &Dominators{
		Preorder: make([]*Block, len(f.Blocks)),
		parent:   immediateDominators(f),
		first:    make([]int32, f.numBlocks),
		last:     make([]int32, f.numBlocks),
	}
	descendants := make([]int32, f.numBlocks)
	for _, b := range slices.Backward(f.Blocks[1:]) {
		descendants[d.parent[b.ID].ID] += descendants[b.ID] + 1
	}
	// While the tree is laid out, last is the end of what is placed so far.
	d.Preorder[0] = f.Entry()
	for _, b := range f.Blocks[1:] {
		parent := d.parent[b.ID].ID
		place := d.last[parent] + 1
		d.Preorder[place], d.first[b.ID], d.last[b.ID] = b, place, place
		d.last[parent] = place + descendants[b.ID]
	}
	return d
}

// searchNode is a block in the algorithm of Lengauer and Tarjan. Nodes are known by
// their number in a depth-first search, from 1.
type searchNode struct {
	block              *Block
	parent, semi, idom int32
	ancestor, best     int32 // the forest of finished nodes, with compressed paths
	bucket, next       int32 // the nodes whose semidominator this is, as a list
}

type searchTree struct {
	nodes []searchNode
	path  []int32
}

func immediateDominators(f *Func) []*Block {
	t, number := depthFirst(f)
	nodes := t.nodes
	for w := int32(len(nodes) - 1); w > 1; w-- {
		node := &nodes[w]
		for _, pred := range node.block.Preds {
			node.semi = min(node.semi, nodes[t.leastSemi(number[pred.ID])].semi)
		}
		node.next, nodes[node.semi].bucket = nodes[node.semi].bucket, w
		node.ancestor = node.parent
		for v := nodes[node.parent].bucket; v != 0; v = nodes[v].next {
			nodes[v].idom = node.parent
			if u := t.leastSemi(v); nodes[u].semi < nodes[v].semi {
				nodes[v].idom = u
			}
		}
		nodes[node.parent].bucket = 0
	}
	parents := make([]*Block, f.numBlocks)
	for w := 2; w < len(nodes); w++ {
		node := &nodes[w]
		if node.idom != node.semi {
			node.idom = nodes[node.idom].idom
		}
		parents[node.block.ID] = nodes[node.idom].block
	}
	return parents
}

func depthFirst(f *Func) (t *searchTree, number []int32) {
	type edge struct {
		from int32
		to   *Block
	}
	t = &searchTree{nodes: make([]searchNode, 1, len(f.Blocks)+1)}
	number = make([]int32, f.numBlocks)
	for stack := []edge{{0, f.Entry()}}; len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if number[e.to.ID] != 0 {
			continue
		}
		n := int32(len(t.nodes))
		number[e.to.ID] = n
		t.nodes = append(t.nodes, searchNode{block: e.to, parent: e.from, semi: n, best: n})
		for _, succ := range e.to.Succs {
			stack = append(stack, edge{n, succ})
		}
	}
	return t, number
}

// leastSemi returns the node of least semidominator on the forest's path to v.
func (t *searchTree) leastSemi(v int32) int32 {
	nodes := t.nodes
	t.path = t.path[:0]
	for u := v; nodes[nodes[u].ancestor].ancestor != 0; u = nodes[u].ancestor {
		t.path = append(t.path, u)
	}
	for _, u := range slices.Backward(t.path) {
		above := nodes[nodes[u].ancestor]
		if nodes[above.best].semi < nodes[nodes[u].best].semi {
			nodes[u].best = above.best
		}
		nodes[u].ancestor = above.ancestor
	}
	return nodes[v].best
}

// frontiers gives for each block, by ID, the joins where its dominance ends.
func (d *Dominators) frontiers() [][]*Block {
	frontiers := make([][]*Block, len(d.parent))
	for _, join := range d.Preorder {
		for _, b := range join.Preds {
			for ; b != d.Parent(join); b = d.Parent(b) {
				if known := frontiers[b.ID]; len(known) > 0 && known[len(known)-1] == join {
					break
				}
				frontiers[b.ID] = append(frontiers[b.ID], join)
			}
		}
	}
	return frontiers
}
