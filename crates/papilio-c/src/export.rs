//! The macros that make an exported item and its C declaration from one definition.

/// Exports the functions of a module, and defines its `declare`, which adds them to the header.
///
/// | Parameter | In C | In the body |
/// |---|---|---|
/// | `x: T` | One value | A `T`, by [`Scalar`](crate::input::Scalar) |
/// | `a: In<T>` | A pointer, and `a_len` | A `T`, by [`Array`](crate::input::Array) |
/// | `a: In<T, n>` | A pointer to as many items as the parameter `n` says | The same |
/// | `out: Out<T>` | A pointer, by [`Output`](crate::output::Output) | That pointer, to ask if it is null |
/// | `h: &T` or `h: &mut T`, last | A [`handle!`], whose field the others belong to | The reference |
///
/// The body may use `?`. Its value is that of the output, or a tuple for several, each of which the
/// caller may leave out. Without an `Out` it is a `Result`. An `extern "C" fn` is exported as it
/// stands, with no status, so it must not fail.
macro_rules! export {
    ($(
        $(#[doc = $doc:literal])+
        $(extern $abi:literal)? fn $name:ident($($parameters:tt)*) $(-> $result:ty)? $body:block
    )+) => {
        $(export!(@sort [@define $name $body $($abi)? $(-> $result)?] [] [] [] $($parameters)*);)+

        #[cfg(test)]
        pub(crate) fn declare(header: &mut $crate::declaration::Header) {$(
            export!(
                @sort [@declare header [$($doc),+] $name $($abi)? $(-> $result)?] [] [] []
                $($parameters)*
            );
        )+}
    };

    // Sorts the parameters into those of C, the inputs, the outputs and the handle. Hygiene keeps
    // apart the `len` and the `value` of each step.
    (@sort $task:tt [$($c:tt)*] $inputs:tt [$($outputs:tt)*]
        $name:ident: Out<$type:ty> $(, $($rest:tt)*)?
    ) => {
        export!(@sort $task
            [$($c)* (stringify!($name), $name: *mut <$type as $crate::output::Output>::Place)]
            $inputs [$($outputs)* ($name, value: $type)] $($($rest)*)?
        );
    };
    (@sort $task:tt [$($c:tt)*] [$($inputs:tt)*] $outputs:tt
        $name:ident: In<$type:ty> $(, $($rest:tt)*)?
    ) => {
        export!(@sort $task
            [$($c)* (stringify!($name), $name: *const <$type as $crate::input::Array>::Item)
                (concat!(stringify!($name), "_len"), len: usize)]
            [$($inputs)* ($name: $type, Array, ($name, len))] $outputs $($($rest)*)?
        );
    };
    (@sort $task:tt [$($c:tt)*] [$($inputs:tt)*] $outputs:tt
        $name:ident: In<$type:ty, $len:ident> $(, $($rest:tt)*)?
    ) => {
        export!(@sort $task
            [$($c)* (stringify!($name), $name: *const <$type as $crate::input::Array>::Item)]
            [$($inputs)* ($name: $type, Array, ($name, $len), $len)] $outputs $($($rest)*)?
        );
    };
    (@sort [$($task:tt)*] [$($c:tt)*] $inputs:tt $outputs:tt $name:ident: &mut $type:ty $(,)?) => {
        export!($($task)*; [$($c)* (stringify!($name), $name: *mut $type)] $inputs $outputs
            $name handle_mut
        );
    };
    (@sort [$($task:tt)*] [$($c:tt)*] $inputs:tt $outputs:tt $name:ident: &$type:ty $(,)?) => {
        export!($($task)*; [$($c)* (stringify!($name), $name: *const $type)] $inputs $outputs
            $name handle
        );
    };
    (@sort $task:tt [$($c:tt)*] [$($inputs:tt)*] $outputs:tt
        $name:ident: $type:ty $(, $($rest:tt)*)?
    ) => {
        export!(@sort $task
            [$($c)* (stringify!($name), $name: <$type as $crate::input::Scalar>::Raw)]
            [$($inputs)* ($name: $type, Scalar, $name)] $outputs $($($rest)*)?
        );
    };
    (@sort [$($task:tt)*] $c:tt $inputs:tt $outputs:tt) => {
        export!($($task)*; $c $inputs $outputs);
    };

    (@define $name:ident $body:block $abi:literal $(-> $result:ty)?;
        [$(($_:expr, $raw:ident: $raw_type:ty))*] $inputs:tt []
    ) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($raw: $raw_type),*) $(-> $result)? $body
    };
    (@define $name:ident $body:block;
        [$(($_:expr, $raw:ident: $raw_type:ty))*]
        [$(($input:ident: $type:ty, $trait:ident, $source:expr $(, $len:ident)?))*]
        $outputs:tt $($handle:ident $follow:ident)?
    ) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($raw: $raw_type),*) -> $crate::status::Status {
            $crate::status::guard(|| {
                let _context = $crate::owned::NoField;
                $(
                    // SAFETY: the caller vouches for the handle.
                    let $handle = unsafe { $crate::owned::$follow($handle, stringify!($handle)) }?;
                    let _context = $crate::owned::Handle::context(&*$handle);
                )?
                $(
                    let (source, name) = ($source, stringify!($input));
                    // SAFETY: the caller vouches for the input, and no output is written before the
                    // body has ended.
                    let $input = unsafe {
                        <$type as $crate::input::$trait>::read(source, name, _context.into())
                    }?;
                )*
                // A body has no use for a length that its arrays share.
                $($(let _ = $len;)?)*
                export!(@write $outputs $body _context)
            })
        }
    };

    (@write [] $body:block $context:ident) => { $body };
    (@write [($out:ident, $value:ident: $type:ty)] $body:block $context:ident) => {{
        let $value: $type = $body;
        // SAFETY: the caller vouches for the output, and the inputs are done with.
        unsafe { $crate::output::Output::write($value, $out, $context.into()) }
    }};
    (@write [$(($out:ident, $value:ident: $type:ty))+] $body:block $context:ident) => {{
        let ($($value),+): ($($type),+) = $body;
        $(let $value =
            $crate::output::Pending::new($value, $out, stringify!($out), $context.into())?;)+
        // SAFETY: the caller vouches for the outputs, and the inputs are done with.
        unsafe {
            $crate::memory::fill_wanted([$($value.buffer()),+])?;
            $($value.finish($context.into())?;)+
        }
        Ok(())
    }};

    (@declare $header:ident $doc:tt $name:ident; $($sorted:tt)*) => {
        export!(@declare $header $doc $name "C" -> $crate::status::Status; $($sorted)*)
    };
    (@declare $header:ident $doc:tt $name:ident $abi:literal; $($sorted:tt)*) => {
        export!(@declare $header $doc $name "C" -> (); $($sorted)*)
    };
    (@declare $header:ident $doc:tt $name:ident $abi:literal -> $result:ty;
        [$(($c_name:expr, $_:ident: $raw_type:ty))*] $($sorted:tt)*
    ) => {
        let parameters = [$($header.variable::<$raw_type>($c_name)),*];
        $header.function::<$result>(&$doc, stringify!($name), &parameters);
    };
}

/// Defines a struct, an enum or a callback that C sees. `SomeName` is `papilio_some_name` there.
macro_rules! c_type {
    (
        $(#[doc = $doc:literal])+
        struct $name:ident { $($(#[doc = $member_doc:literal])+ $member:ident: $type:ty,)+ }
    ) => {
        $(#[doc = $doc])+
        #[repr(C)]
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $name { $($(#[doc = $member_doc])+ pub(crate) $member: $type,)+ }

        c_type!(@named $name, |header| {
            let members =
                [$((&[$($member_doc),+][..], header.variable::<$type>(stringify!($member)) + ";")),+];
            header.compound(&[$($doc),+], "struct", stringify!($name), &members)
        });
    };
    (
        $(#[doc = $doc:literal])+
        enum $name:ident { $($(#[doc = $case_doc:literal])+ $case:ident = $value:literal,)+ }
    ) => {
        $(#[doc = $doc])+
        #[repr(C)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(non_camel_case_types)]
        pub(crate) enum $name { $($(#[doc = $case_doc])+ $case = $value,)+ }

        c_type!(@named $name, |header| {
            let cases = [$((&[$($case_doc),+][..], format!("{} = {},", stringify!($case), $value))),+];
            header.compound(&[$($doc),+], "enum", stringify!($name), &cases)
        });
    };
    (
        $(#[doc = $doc:literal])+
        type $name:ident = fn($($parameter:ident: $type:ty),+ $(,)?) -> $result:ty;
    ) => {
        $(#[doc = $doc])+
        pub(crate) type $name = Option<unsafe extern "C" fn($($parameter: $type),+) -> $result>;

        as_it_is!($name);
        c_type!(@named $name, |header| {
            let parameters = [$(header.variable::<$type>(stringify!($parameter))),+];
            header.callback::<$result>(&[$($doc),+], stringify!($name), &parameters)
        });
    };
    (@named $type:ty, |$header:ident| $define:expr) => {
        #[cfg(test)]
        impl $crate::declaration::CType for $type {
            fn declare(declarator: &str, $header: &mut $crate::declaration::Header) -> String {
                format!("{} {declarator}", $define)
            }
        }
    };
}

/// Makes a type an opaque handle with this name in C, and says how to find its field if it has one.
macro_rules! handle {
    ($(#[doc = $doc:literal])+ $name:ident = $type:ty, |$it:ident| $field:expr) => {
        handle!(@with [$($doc),+] $name, $type, papilio::Field, |$it| $field);
    };
    ($(#[doc = $doc:literal])+ $name:ident = $type:ty) => {
        handle!(@with [$($doc),+] $name, $type, $crate::owned::NoField, |_it| $crate::owned::NoField);
    };
    (@with $doc:tt $name:ident, $type:ty, $context:ty, |$it:ident| $value:expr) => {
        impl $crate::owned::Handle for $type {
            type Context = $context;

            #[inline]
            fn context(&self) -> $context {
                let $it = self;
                $value
            }
        }

        c_type!(@named $type, |header| header.opaque(&$doc, stringify!($name)));
    };
}

/// Lets parameters of these types reach the body unchanged.
macro_rules! as_it_is {
    ($type:ty $(where $generic:ident)?) => {
        impl$(<$generic>)? $crate::input::Scalar for $type {
            type Raw = Self;
            type Context = $crate::owned::NoField;

            #[inline(always)]
            unsafe fn read(raw: Self, _: &str, _: Self::Context) -> $crate::status::Result<Self> {
                Ok(raw)
            }
        }
    };
}
