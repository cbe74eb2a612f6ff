//! The primes that stand for each shape of prime.

#[derive(Debug)]
pub struct Family {
    pub name: &'static str,
    pub prime: u64,
    /// For a reader, in a few words.
    pub shape: &'static str,
}

const fn family(name: &'static str, prime: u64, shape: &'static str) -> Family {
    Family { name, prime, shape }
}

pub static FAMILIES: [Family; 10] = [
    family("ntt30", 998_244_353, "30-bit NTT prime"),
    family("ntt31", 2_013_265_921, "31-bit NTT prime"),
    family("ntt50", 1_108_307_720_798_209, "50-bit NTT prime"),
    family("ntt62", 4_179_340_454_199_820_289, "62-bit NTT prime"),
    family("goldilocks", 0xffff_ffff_0000_0001, "64-bit NTT prime"),
    family("any30", 1_000_000_007, "other 30-bit prime"),
    family("any60", 1_152_921_504_606_846_883, "other 60-bit prime"),
    family("small", 32003, "15-bit prime"),
    family("tiny", 17, "5-bit prime"),
    family("ternary", 3, "2-bit prime"),
];

pub fn find(name: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| family.name == name)
}
