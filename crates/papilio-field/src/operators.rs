//! The operators in all their forms, and sums and products of iterators, for the types of every crate.

/// `operators!(Type: Add, Mul = try_mul)` gives each operator its forms on values and its assignment.
/// They rest on the form on two references, which the type has already or gets from the method named.
#[doc(hidden)]
#[macro_export]
macro_rules! operators {
    ($Type:ty: $($Op:ident $(= $checked:ident)?),+) => {
        $($crate::operators!(@name $Op, $Type $(, $checked)?);)+
    };
    (@name Add, $($rest:tt)+) => { $crate::operators!(@all Add, add, AddAssign, add_assign, $($rest)+); };
    (@name Sub, $($rest:tt)+) => { $crate::operators!(@all Sub, sub, SubAssign, sub_assign, $($rest)+); };
    (@name Mul, $($rest:tt)+) => { $crate::operators!(@all Mul, mul, MulAssign, mul_assign, $($rest)+); };
    (@name Div, $($rest:tt)+) => { $crate::operators!(@all Div, div, DivAssign, div_assign, $($rest)+); };
    (@name Rem, $($rest:tt)+) => { $crate::operators!(@all Rem, rem, RemAssign, rem_assign, $($rest)+); };
    (@all $Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, $Type:ty $(, $checked:ident)?) => {
        $(impl std::ops::$Op for &$Type {
            type Output = $Type;
            #[track_caller]
            fn $op(self, other: Self) -> $Type {
                papilio_runtime::internal::or_panic(self.$checked(other))
            }
        })?

        impl std::ops::$OpAssign<&Self> for $Type {
            #[track_caller]
            fn $op_assign(&mut self, other: &Self) {
                *self = std::ops::$Op::$op(&*self, other);
            }
        }

        impl std::ops::$Op<$Type> for &$Type {
            type Output = $Type;
            #[track_caller]
            fn $op(self, other: $Type) -> $Type {
                std::ops::$Op::$op(self, &other)
            }
        }

        $crate::operators!(@by_value $Op, $op, $OpAssign, $op_assign, $Type);
    };
    // For a type that has the assignment from a reference, and the form with a value on the right.
    (@by_value $Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident, $Type:ty) => {
        impl std::ops::$OpAssign for $Type {
            #[track_caller]
            fn $op_assign(&mut self, other: Self) {
                std::ops::$OpAssign::$op_assign(self, &other);
            }
        }

        impl std::ops::$Op<&Self> for $Type {
            type Output = Self;
            #[track_caller]
            fn $op(mut self, other: &Self) -> Self {
                std::ops::$OpAssign::$op_assign(&mut self, other);
                self
            }
        }

        impl std::ops::$Op for $Type {
            type Output = Self;
            #[track_caller]
            fn $op(self, other: Self) -> Self {
                std::ops::$Op::$op(self, &other)
            }
        }
    };
}

/// `folds!(Type: zero, one)` gives `Sum` and `Product` of values and of references. A type that needs
/// an item to know its field takes `folds!(Type)`: it panics without one, and its `Option` does not.
#[doc(hidden)]
#[macro_export]
macro_rules! folds {
    ($Type:ty: $zero:expr, $one:expr) => {
        $crate::folds!(@into $Type, $Type, |sum| sum.unwrap_or_else(|| $zero), |product| product.unwrap_or_else(|| $one));
    };
    ($Type:ty) => {
        $crate::folds!($Type:
            panic!("a sum of no terms has no field: ask for an `Option`"),
            panic!("a product of no factors has no field: ask for an `Option`")
        );
        $crate::folds!(@into $Type, Option<$Type>, |sum| sum, |product| product);
    };
    (@into $Type:ty, $Out:ty, |$sum:ident| $of_sum:expr, |$product:ident| $of_product:expr) => {
        impl std::iter::Sum<$Type> for $Out {
            fn sum<I: Iterator<Item = $Type>>(terms: I) -> Self {
                let $sum = terms.reduce(|sum, term| sum + term);
                $of_sum
            }
        }

        impl std::iter::Product<$Type> for $Out {
            fn product<I: Iterator<Item = $Type>>(factors: I) -> Self {
                let times = |a: $Type, b| Ok::<_, std::convert::Infallible>(a * b);
                let Ok($product) = $crate::internal::reduce_balanced(factors, times);
                $of_product
            }
        }

        impl<'a> std::iter::Sum<&'a $Type> for $Out {
            fn sum<I: Iterator<Item = &'a $Type>>(terms: I) -> Self {
                terms.cloned().sum()
            }
        }

        impl<'a> std::iter::Product<&'a $Type> for $Out {
            fn product<I: Iterator<Item = &'a $Type>>(factors: I) -> Self {
                factors.cloned().product()
            }
        }
    };
}

/// Joins the items in their order along a balanced tree, as a binary counter carries. A product of
/// many short factors then costs few long products.
///
/// # Errors
/// The first that `join` returns.
pub fn reduce_balanced<T, E>(
    items: impl IntoIterator<Item = T>,
    mut join: impl FnMut(T, T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let mut stack = Vec::new();
    for (index, mut item) in items.into_iter().enumerate() {
        for earlier in stack.drain(stack.len() - index.trailing_ones() as usize..).rev() {
            item = join(earlier, item)?;
        }
        stack.push(item);
    }
    let last = stack.pop();
    last.map(|last| stack.into_iter().try_rfold(last, |later, earlier| join(earlier, later)))
        .transpose()
}
