package org.sonorant.internal.spoken;

import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The short forms that are read as other words, keyed in lower case and without their last dot. */
public final class Abbreviations {
    /** Read in full wherever they stand. Their dot never ends a sentence. */
    static final Map<String, String> LEADING = WordTable.parse(
            """
            mr=mister, mrs=missus, ms=ms, messrs=messieurs, mme=madame, mlle=mademoiselle, mt=mount, capt=captain
            lt=lieutenant, lieut=lieutenant, sgt=sergeant, vs=versus, approx=approximately, cf=compare, viz=namely
            e.g=for example, i.e=that is
            """);

    /** Titles that are also words, and so need their capital and their dot. */
    static final Map<String, String> DOTTED_TITLES = WordTable.parse(
            """
            prof=professor, rev=reverend, gen=general, col=colonel, maj=major, gov=governor, sen=senator
            rep=representative, hon=honorable, pres=president, ft=fort
            """);

    /** Read in full wherever they stand. Their dot may also end the sentence. */
    static final Map<String, String> TRAILING = WordTable.parse(
            """
            etc=et cetera, jr=junior, sr=senior, esq=esquire, inc=incorporated, ltd=limited, corp=corporation
            dept=department, govt=government, blvd=boulevard, rd=road, bros=brothers, ph.d=p h d
            """);

    /** Read in full only before a number. */
    static final Map<String, String> BEFORE_NUMBER = WordTable.parse(
            """
            no=number, nos=numbers, vol=volume, fig=figure, p=page, pp=pages, ch=chapter, chap=chapter, c=circa
            jan=january, feb=february, mar=march, apr=april, jun=june, jul=july, aug=august, sep=september
            sept=september, oct=october, nov=november, dec=december
            """);

    /** Titles before a name, and kinds of street after one. */
    static final Map<String, String> BEFORE_NAME = Map.of("dr", "doctor", "st", "saint");

    static final Map<String, String> AFTER_NAME = Map.of("dr", "drive", "st", "street", "ave", "avenue");

    /** Chat drops the apostrophe. As words of their own, these would be heard in place of the right spelling. */
    static final Map<String, String> RESPELLED = WordTable.parse(
            """
            ok=okay, aint=ain't, arent=aren't, couldnt=couldn't, didnt=didn't, doesnt=doesn't, dont=don't, hadnt=hadn't
            hasnt=hasn't, havent=haven't, isnt=isn't, shouldnt=shouldn't, wasnt=wasn't, werent=weren't
            wouldnt=wouldn't, hes=he's, shes=she's, thats=that's, theres=there's, heres=here's, whats=what's
            whos=who's, hows=how's, wheres=where's, im=i'm, ive=i've, weve=we've, youre=you're, youve=you've
            youll=you'll, youd=you'd, theyre=they're, theyve=they've, theyll=they'll
            """);

    /** Words that older books hyphenate and that are one word today. */
    static final Set<String> CLOSED_COMPOUNDS = WordTable.setOf(
            """
            to-day to-day's to-morrow to-morrow's to-night to-night's good-bye e-mail e-mails co-operate
            co-operation co-operative up-stairs down-stairs on-line wi-fi
            """);

    private Abbreviations() {}

    /** Tells whether a written word is a title with its dot, so that a name follows. */
    public static boolean isTitle(String written) {
        if (!written.matches("\\p{Lu}\\p{Ll}*\\.")) {
            return false;
        }
        String key = written.substring(0, written.length() - 1).toLowerCase(Locale.ROOT);
        return LEADING.containsKey(key) || DOTTED_TITLES.containsKey(key) || BEFORE_NAME.containsKey(key);
    }

    /** Tells whether a written word has a dot after it wherever it stands, as "p.m" and "etc" do. */
    public static boolean isDotted(String written) {
        String key = written.toLowerCase(Locale.ROOT);
        return key.matches(".*\\p{L}\\.\\p{L}") || LEADING.containsKey(key) || TRAILING.containsKey(key);
    }
}
