//! Lists of polynomials, and their Chinese remaindering.

use papilio::{Field, Poly, PolyCrt};
use papilio_runtime::internal::Need;

use crate::input::Array;
use crate::memory::{List, array, coeffs};
use crate::owned::{Owned, Returned};
use crate::status::Result;

c_type!(
    /// A polynomial in a list.
    struct PolyView {
        /// The coefficients.
        coeffs: *const u64,
        /// Their number.
        length: usize,
    }
);

c_type!(
    /// Polynomials that Papilio has allocated. `items` can be the input of another call.
    struct Polys {
        /// The polynomials.
        items: *const PolyView,
        /// Their number.
        length: usize,
    }
);

handle! {
    /// Polynomials, prepared to take others to their remainders and back.
    papilio_poly_crt = PolyCrt, |crt| crt.field()
}

impl Polys {
    pub(crate) fn of(polys: Vec<Poly>) -> Result<Owned<Self>> {
        (Need::of::<Vec<u64>>(polys.len()) + Need::of::<PolyView>(polys.len())).request()?;
        let lists: Vec<_> = polys.into_iter().map(coeffs).collect();
        let view = |list: &Vec<u64>| PolyView { coeffs: list.as_ptr(), length: list.len() };
        let items: Vec<_> = lists.iter().map(view).collect();
        Ok(Owned::with_storage(Self { items: items.as_ptr(), length: items.len() }, (items, lists)))
    }
}

impl Array for Vec<Poly> {
    type Item = PolyView;
    type Context = Field;

    unsafe fn read((data, len): List<PolyView>, name: &str, field: Field) -> Result<Self> {
        // SAFETY: the caller vouches for the list, and the slice ends with this call.
        let views = unsafe { array(data, len, name) }?;
        // The list first: an absurd length is refused before anything is read.
        Need::of::<Poly>(len).request()?;
        let mut polys = Vec::with_capacity(len);
        views.iter().map(|view| Need::words(view.length)).sum::<Need>().request()?;
        for (index, view) in views.iter().enumerate() {
            let name = format!("{name}[{index}]");
            // SAFETY: the caller vouches for the coefficients of each.
            polys.push(unsafe { Poly::read((view.coeffs, view.length), &name, field) }?);
        }
        Ok(polys)
    }
}

export!(
    /// Frees a list with its coefficients.
    extern "C" fn papilio_polys_free(list: Returned<Polys>) {
        drop(list);
    }

    /// Prepares moduli that are not zero. Only the way back needs them coprime.
    fn papilio_poly_crt_new(out: Out<Owned<PolyCrt>>, moduli: In<Vec<Poly>>, field: &Field) {
        Owned::new(PolyCrt::new(*field, &moduli)?)
    }

    /// Frees the moduli.
    extern "C" fn papilio_poly_crt_free(crt: Returned<PolyCrt>) {
        drop(crt);
    }

    /// The remainder of a by each modulus.
    fn papilio_poly_crt_reduce(out: Out<Owned<Polys>>, a: In<Poly>, crt: &PolyCrt) {
        Polys::of(crt.reduce(&a)?)?
    }

    /// The polynomial with one residue for each modulus: at most as many words as the sum of their
    /// degrees. Moduli that share a factor are PAPILIO_INVALID.
    fn papilio_poly_crt_reconstruct(out: Out<Poly>, residues: In<Vec<Poly>>, crt: &PolyCrt) {
        crt.reconstruct(&residues)?
    }
);
