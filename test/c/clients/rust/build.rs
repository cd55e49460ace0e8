use std::{env, path::PathBuf};

fn main() {
    let library = PathBuf::from(env::var("CARGO_MANIFEST_DIR").unwrap()).join("../out");
    bindgen::builder()
        .header(library.join("m_c.h").to_str().unwrap())
        .generate()
        .unwrap()
        .write_to_file(PathBuf::from(env::var("OUT_DIR").unwrap()).join("m.rs"))
        .unwrap();
    println!("cargo:rustc-link-search={}", library.display());
    println!("cargo:rustc-link-arg=-Wl,-rpath,{}", library.display());
    println!("cargo:rustc-link-lib=m_c");
}
