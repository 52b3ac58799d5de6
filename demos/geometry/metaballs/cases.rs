//! The table of marching cubes, worked out rather than copied.
//!
//! Bits 0, 1 and 2 of a corner's number are its x, y and z. An edge is `8 × axis + lower corner`.
//! Bit `n` of a case is set if corner `n` is inside.

/// A count of vertices, and the edges that the vertices of up to five triangles lie on.
pub type Case = [u32; 16];

fn edge_between(one: usize, other: usize) -> usize {
    8 * (one ^ other).trailing_zeros() as usize + (one & other)
}

/// The corners of each face, anticlockwise as seen from outside.
fn faces() -> impl Iterator<Item = [usize; 4]> {
    (0..3).flat_map(|axis| {
        let [out, right, up] = [0, 1, 2].map(|turn| 1 << ((axis + turn) % 3));
        [
            [0, up, up + right, right],
            [out, out + right, out + right + up, out + up],
        ]
    })
}

/// On each face the surface cuts off every run of inside corners. That depends on the face alone,
/// so two cells agree on the face between them, and the mesh has no holes. The cuts join into
/// loops, and each loop is filled with a fan.
fn triangulate(case: usize) -> Case {
    let mut next_edge = [None; 24];
    for face in faces() {
        let corner = |step: usize| face[step % 4];
        let is_inside = |step| case >> corner(step) & 1 == 1;
        for entry in (0..4).filter(|&step| !is_inside(step) && is_inside(step + 1)) {
            let mut last = entry + 1;
            while is_inside(last + 1) {
                last += 1;
            }
            next_edge[edge_between(corner(entry), corner(entry + 1))] =
                Some(edge_between(corner(last), corner(last + 1)));
        }
    }

    let mut edges = Vec::new();
    for first in 0..next_edge.len() {
        let mut around = Vec::new();
        let mut edge = first;
        while let Some(next) = next_edge[edge].take() {
            around.push(edge as u32);
            edge = next;
        }
        for third in 2..around.len() {
            edges.extend([around[0], around[third - 1], around[third]]);
        }
    }
    let mut row = [edges.len() as u32; 16];
    row[1..=edges.len()].copy_from_slice(&edges);
    row
}

pub fn table() -> Vec<Case> {
    (0..256).map(triangulate).collect()
}
