//! `+`, `-` and `*` in all their forms, for the owning types of every crate.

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
