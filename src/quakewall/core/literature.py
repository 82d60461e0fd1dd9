"""Full references of the publications that several modules cite. See ``core.notes.cite``."""

AMBRASEYS_MENU = (
    "Ambraseys and Menu (1988): earthquake-induced ground displacements. Through secondary sources."
)
BRANDENBERG = (
    "Brandenberg, S. J., Durante, M. G., Mylonakis, G. and Stewart, J. P. (2020). Winkler "
    "solution for seismic earth pressures exerted on flexible walls by vertically inhomogeneous"
    " soil. J. Geotechnical and Geoenvironmental Engineering 146(11)."
)
DARENDELI = (
    "Darendeli, M. B. (2001). Development of a new family of normalized modulus reduction and "
    "material damping curves. PhD thesis, University of Texas at Austin."
)
EN_1997_1 = "EN 1997-1. Eurocode 7: Geotechnical design. Part 1: General rules."
EN_1998_1 = "EN 1998-1. Eurocode 8: Design of structures for earthquake resistance. Part 1."
EN_1998_5 = (
    "EN 1998-5:2004. Eurocode 8, Part 5: Foundations, retaining structures and geotechnical "
    "aspects."
)
NCHRP_611 = (
    "NCHRP Report 611 (2008). Seismic analysis and design of retaining walls, buried "
    "structures, slopes, and embankments. doi:10.17226/14189."
)
NEWMARK = "Newmark (1965): the sliding block. Through secondary sources."
PRAKASH = (
    "Prakash, S., Wu, Y. and Rafnsson, E. A. (1995). On seismic design displacements of rigid "
    "retaining walls. Third International Conference on Recent Advances in Geotechnical "
    "Earthquake Engineering and Soil Dynamics, paper 4.19."
)
RICHARDS_ELMS = "Richards and Elms (1979): sliding of gravity walls. Through secondary sources."
SAYGILI_RATHJE = (
    "Saygili and Rathje (2008): sliding displacement by regression. Through secondary sources."
)
SEED_GRAVEL = (
    "Seed, Wong, Idriss and Tokimatsu (1986): curves for gravel. Through secondary sources."
)
SEED_IDRISS = "Seed and Idriss (1970): modulus and damping of sand. Through secondary sources."
SEED_WHITMAN = (
    "Seed, H. B. and Whitman, R. V. (1970). Design of earth retaining structures for dynamic "
    "loads. ASCE Specialty Conference on Lateral Stresses, Ithaca, 103–147."
)
SHAMSABADI = "Shamsabadi et al. (2007): passive force against movement. Through secondary sources."
VUCETIC_DOBRY = (
    "Vucetic and Dobry (1991): modulus and damping by plasticity. Through secondary sources."
)
WESTERGAARD = "Westergaard (1933): hydrodynamic pressure. Through secondary sources."
WHITMAN_LIAO = "Whitman and Liao (1985): sliding of gravity walls. Through secondary sources."
WU_FINN = (
    "Wu, G. and Finn, W. D. L. (1999). Seismic lateral pressures for design of rigid walls. "
    "Canadian Geotechnical Journal 36."
)
