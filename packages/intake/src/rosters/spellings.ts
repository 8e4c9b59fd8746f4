/** The headers that both rosters share. */
export const LOCATION = {
  latitude: "latitude lat geolat",
  longitude: "longitude lon lng long geolon geolng",
  zip: "zip zipcode zip5 zipcd postalcode postcode postal zippostalcode zippostal zip9 zip4 zipplus4 zcta codigopostal citystatezip citystzip",
  address: "fulladdress address streetaddress addr",
  street: "street street1 address1 addressline1 addrline1 addline1 addr1 adrln1 line1 streetaddress1 line1adr",
  street_2:
    "street2 address2 addressline2 addrline2 addline2 addr2 adrln2 line2 streetline2 apt apartment suite unit unitnumber unitno aptnumber aptno apartmentnumber aptsuite aptunit line2adr street3 address3 addressline3 addrline3 line3",
  city: "city town cty citytown cityname",
  state: "state st province stateprovince statename statecode",
  country: "country countrycode countryname countrycodeifoutsideus",
};

export const NAME = {
  name: "name fullname displayname nombre",
  first_name: "firstname first givenname given frstnm fname namefirst forename",
  last_name: "lastname last familyname surname lstnm lname namelast",
};

/** Joins each of the first words to each of the second. */
export function combine(firsts: string, seconds: string): string {
  return firsts
    .split(" ")
    .flatMap((first) => seconds.split(" ").map((second) => first + second))
    .join(" ");
}

export const INSURANCE =
  /^(?!has|.*(member|subscriber|holder|group|policy|date|phone|address|zip|status|verif|expir|paid|amount|not|exclu|(id|no|num|number)$)).*(insurance|insurer|payer|payor|ins(pkg|plan|name|co))|^(fin(ancial)?class(name)?|lineofbusiness|lob|product(name|line)?)$/;

export function isRaceOrEthnicity(header: string): boolean {
  return /(?<![a-z])rac(e|ial)|raza|ethnic|hispanic|latino|ancestry/i.test(header.replace(/([a-z])([A-Z])/g, "$1 $2"));
}
