const list = (text: string): string[] => text.split(', ');

/** What the sample rows are put together from. */
export const VOCABULARY: Readonly<Record<string, readonly string[]>> = {
  first: list(
    'Ada, Amara, Anders, Beatriz, Callum, Chiara, Dmitri, Elif, Emeka, Farah, Freya, Gustav, Hana, Idris, Ingrid, Joaquim, Kenji, Leila, Mateo, Mirela, Nadia, Niall, Olga, Priya, Rafael, Saoirse, Tomasz, Wanjiru, Yusuf, Zofia',
  ),
  last: list(
    'Abara, Albrecht, Bellweather, Castellano, Dunmore, Eriksen, Falkner, Galloway, Hartmann, Ishikawa, Jovanovic, Kowalczyk, Lindqvist, Marchetti, Nakamura, Okonkwo, Pellerin, Quintero, Rasmussen, Sandoval, Thackeray, Underhill, Varga, Whitlock, Yilmaz, Zielinski',
  ),
  adjective: list(
    'Amber, Borrowed, Broken, Burning, Distant, Drowned, Endless, Forgotten, Frozen, Gilded, Hidden, Hollow, Last, Little, Midnight, Northern, Painted, Patient, Quiet, Restless, Scarlet, Silent, Sleeping, Southern, Stolen, Unfinished, Wandering, Winter',
  ),
  noun: list(
    'Archive, Atlas, Bridge, Cartographer, Clockmaker, Compass, Crossing, Daughter, Ferryman, Garden, Harbour, Harvest, Island, Kingdom, Lantern, Letter, Library, Lighthouse, Meadow, Mirror, Observatory, Orchard, River, Season, Station, Tide, Translator, Voyage',
  ),
  matter: list(
    'Ash, Bees, Glass, Ice, Ink, Iron, Maps, Rain, Salt, Silence, Sleep, Smoke, Snow, Stars, Stone, Tea, Thunder, Wool',
  ),
  city: list(
    'Antwerp, Bergen, Bologna, Cork, Edinburgh, Gdansk, Halifax, Kyoto, Leipzig, Lisbon, Lyon, Melbourne, Nairobi, Porto, Tallinn, Trieste, Utrecht, Valparaiso',
  ),
  country: list(
    'Brazil, Canada, Denmark, France, Germany, India, Ireland, Italy, Japan, Kenya, Nigeria, Norway, Poland, Portugal, Spain, Turkey',
  ),
  subject: list(
    'biography, crime, essays, family, fantasy, food, history, nature, poetry, romance, science, travel',
  ),
  house: list(
    'Alder & Finch, Bramblewood Books, Copperplate Press, Driftline Editions, Eastwick House, Foxglove Press, Greywater Books, Heron Street, Inkwell & Oak, Juniper Editions, Kestrel Row, Larkfield Press, Millrace Books, Northlight Editions, Old Quay Press, Paper Lantern, Quillon House, Rookery Books',
  ),
  serif: list('Baskerville, Bembo, Caslon, Garamond, Minion, Palatino, Sabon'),
  sans: list('Frutiger, Futura, Gill Sans'),
  praise: list(
    'Could not put it down, A quiet triumph, Read it in one sitting, Stays with you, Bought a second copy as a gift, Beautifully written, Better than the last one',
  ),
  doubt: list(
    'Slow to start, Not for me, A hundred pages too long, Fine for a train journey, The ending felt rushed, Arrived with a torn cover',
  ),
};
