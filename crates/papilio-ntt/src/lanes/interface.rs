//! The operations that the transform kernels are written in.

use bytemuck::Pod;
use papilio_field::internal::{Multiplier, Simd};
use papilio_field::{Elem, Field};

/// The register type of some lanes.
pub(crate) type Vector<L> = <<L as Lanes>::Simd as Simd>::Vector;

/// A prepared factor in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Twiddle<V> {
    pub(crate) factor: Multiplier<V>,
    /// The quotients of the odd lanes, moved to the even ones. Only 32-bit lanes read it.
    pub(crate) odd_quotient: V,
}

impl<V: Copy> Twiddle<V> {
    /// For 64-bit lanes, or the same factor in all lanes.
    #[inline(always)]
    pub(crate) fn new(value: V, quotient: V) -> Self {
        Self { factor: Multiplier { value, quotient }, odd_quotient: quotient }
    }
}

/// The modular operations that the transform kernels are written in.
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    type Simd: Simd;
    /// A lane in memory.
    type Word: Pod;
    const LANES: usize = size_of::<Vector<Self>>() / size_of::<Self::Word>();
    /// The most vectors that one pass joins: 4 or 8, as the registers allow.
    const RADIX: usize = Self::Simd::REGISTERS / 4;
    /// [`mul`](Self::mul) divides by 2 to this power.
    const MONTGOMERY_BITS: u32;
    /// If not zero, inverse butterflies leave their sums unreduced, and a pass tightens the sums
    /// after this many layers and after its last.
    const LAZY_INVERSE_LAYERS: usize = 0;
    /// Whether a residue of the lane's width is a lane as it stands, so that a transform needs no copy.
    const HOLDS_RESIDUES: bool = false;
    /// Whether butterflies are so cheap that the first pass should convert its input as it goes.
    const PASSES_LOAD: bool = true;
    /// Whether [`mul_polynomials`](Self::mul_polynomials) beats the levels inside a vector.
    const MULTIPLIES_POLYNOMIALS: bool = false;
    /// Whether `mul_polynomials` needs its first operand from
    /// [`prepare_broadcasts`](Self::prepare_broadcasts).
    const PREPARES_BROADCASTS: bool = false;

    fn new(simd: Self::Simd, field: Field) -> Self;
    fn simd(self) -> Self::Simd;
    fn field(self) -> Field;

    /// The value of `factor`, prepared in every lane.
    fn constant(self, factor: Elem) -> Twiddle<Vector<Self>>;
    /// Prepares tight lanes as factors.
    fn prepare(self, tight: Vector<Self>) -> Twiddle<Vector<Self>>;

    /// Residues in [0, p) as lanes that either butterfly takes. 64-bit lanes read the first vector.
    fn pack(self, residues: [Vector<Self>; 2]) -> Vector<Self>;
    /// Any words that a helper prime of this width can meet, as loose lanes.
    fn pack_words(self, words: [Vector<Self>; 2]) -> Vector<Self>;
    /// Tight lanes as residues in [0, p). 64-bit lanes fill the first vector.
    fn unpack(self, tight: Vector<Self>) -> [Vector<Self>; 2];

    /// Tight lanes as residues in their place, for lanes that hold residues of their own width.
    #[inline(always)]
    fn residues(self, tight: Vector<Self>) -> Vector<Self> {
        self.unpack(tight)[0]
    }

    /// Brings the x of a butterfly in the first layer of a forward pass into the range that the
    /// pass needs. `first` says that x is the first input, which no layer multiplies.
    #[inline(always)]
    fn start_pass(self, x: Vector<Self>, _first: bool) -> Vector<Self> {
        x
    }

    /// x + w·y and x − w·y. A whole pass goes from loose to loose.
    fn forward(
        self,
        x: Vector<Self>,
        y: Vector<Self>,
        w: Twiddle<Vector<Self>>,
    ) -> [Vector<Self>; 2];
    /// x + y and w·(x − y). A whole pass goes from tight to tight.
    fn inverse(
        self,
        x: Vector<Self>,
        y: Vector<Self>,
        w: Twiddle<Vector<Self>>,
    ) -> [Vector<Self>; 2];
    /// The same residue, tight.
    fn tighten(self, loose: Vector<Self>) -> Vector<Self>;
    /// w·x, loose to tight.
    fn scale(self, loose: Vector<Self>, w: Twiddle<Vector<Self>>) -> Vector<Self>;
    /// a·b/2^`MONTGOMERY_BITS`, tight to tight.
    fn mul(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    /// a + b, tight to tight.
    fn add(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    /// a + b, tight to loose.
    fn add_loose(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;

    /// The same residue, as the first operand of [`mul_polynomials`](Self::mul_polynomials).
    #[inline(always)]
    fn prepare_broadcasts(self, loose: Vector<Self>) -> Vector<Self> {
        self.tighten(loose)
    }

    /// a·b/2^`MONTGOMERY_BITS` for two pairs of polynomials with a coefficient in each lane, modulo
    /// x^`LANES` − w and x^`LANES` + w. Both are loose, unless `PREPARES_BROADCASTS` asks more of
    /// a. An inverse pass takes the result.
    #[inline(always)]
    fn mul_polynomials(
        self,
        _a: &[Self::Word],
        _b: [Vector<Self>; 2],
        _w: Twiddle<Vector<Self>>,
    ) -> [Vector<Self>; 2] {
        unreachable!("only for lanes that set `MULTIPLIES_POLYNOMIALS`")
    }

    /// `word` in every lane.
    #[inline(always)]
    fn splat(self, word: Self::Word) -> Vector<Self> {
        self.simd().load_repeated(&[word; 2][..8 / size_of::<Self::Word>()])
    }

    /// The lanes a0 b0 a1 b1 …, as two vectors.
    #[inline(always)]
    fn zip(self, a: Vector<Self>, b: Vector<Self>) -> [Vector<Self>; 2] {
        self.simd().zip(a, b)
    }

    /// The inverse of [`zip`](Self::zip).
    #[inline(always)]
    fn unzip(self, a: Vector<Self>, b: Vector<Self>) -> [Vector<Self>; 2] {
        self.simd().unzip(a, b)
    }
}
